import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';

/** Gives these workspaces one remote cache. Returns a function that tells how many hits it has served. */
export function useRemoteCache(...studios) {
  let server;
  beforeAll(async () => {
    server = fork(join(__dirname, 'remote-cache-server.mjs'), { execArgv: [] });
    const [port] = await once(server, 'message');
    for (const { env } of studios)
      Object.assign(env, {
        NX_SELF_HOSTED_REMOTE_CACHE_SERVER: `http://127.0.0.1:${port}`,
        NO_PROXY: '127.0.0.1',
      });
  });
  afterAll(() => server.disconnect());
  return async () => {
    server.send('How many?');
    return (await once(server, 'message'))[0];
  };
}
