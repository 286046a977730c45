// The Verdaccio process. Its parent sends the configuration, and gets the port back.
import { runServer } from 'verdaccio';

process.on('disconnect', () => process.exit());
process.once('message', async (config) => {
  const server = await runServer(config);
  server.listen(0, 'localhost', () => process.send(server.address().port));
});
