import { once } from 'node:events';
import { createServer } from 'node:http';

/** A server on the loopback for one spec file. It has an `origin` once the tests run. */
export function serving(handler) {
  const server = createServer(handler);
  beforeAll(async () => {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    server.origin = `http://127.0.0.1:${server.address().port}`;
  });
  afterAll(() => server.close().closeAllConnections());
  return server;
}

/** Sets these variables for one test, and hides the machine's own proxy. */
export function useEnv(variables = {}) {
  const kept = Object.entries(process.env).filter(([name]) => !/_proxy$/i.test(name));
  jest.replaceProperty(process, 'env', { ...Object.fromEntries(kept), ...variables });
}

export const withLogin = (url, login) => url.replace('//', `//${login}@`);
export const basic = (login) => `Basic ${Buffer.from(login).toString('base64')}`;
