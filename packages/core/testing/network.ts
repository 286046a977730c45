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

const MACHINE = Object.entries(process.env).filter(([name]) => !/_proxy$/i.test(name));

/** Sets these environment variables until the next call, and hides the machine's own proxy. */
export function useEnv(variables = {}) {
  jest.replaceProperty(process, 'env', { ...Object.fromEntries(MACHINE), ...variables });
}

export const withLogin = (url, login) => url.replace('//', `//${login}@`);
export const basic = (login) => `Basic ${Buffer.from(login).toString('base64')}`;
