import { once } from 'node:events';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { setUp } from './set-up.mjs';

/** Under `npm test`, all files share one set-up, which that process makes when the first of them asks. */
export default async function start() {
  const port = process.env.E2E_SET_UP_PORT;
  if (port) {
    const socket = connect(Number(port), '127.0.0.1');
    await once(socket, 'connect');
    const { env, error } = JSON.parse(await text(socket));
    if (error) throw new Error(error);
    return void Object.assign(process.env, env);
  }
  const { env, stop } = await setUp();
  globalThis.stopE2e = stop;
  Object.assign(process.env, env);
}
