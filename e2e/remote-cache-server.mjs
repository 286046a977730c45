// Nx's self-hosted cache protocol on loopback, held in memory.
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';

const entries = new Map();
let served = 0;
const server = createServer(async (request, response) => {
  const hash = /^\/v1\/cache\/(\w+)$/.exec(request.url)?.[1];
  const body = await buffer(request);
  if (request.method === 'PUT' && hash) {
    response.writeHead(entries.has(hash) ? 409 : 200).end();
    entries.set(hash, body);
  } else if (entries.has(hash)) {
    served++;
    response.end(entries.get(hash));
  } else response.writeHead(404).end();
});
server.listen(0, '127.0.0.1', () => process.send(server.address().port));
process.on('disconnect', () => process.exit());
process.on('message', () => process.send(served));
