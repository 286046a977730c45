import { posix } from 'node:path';
import { PATH_FUNCTIONS, WORKSPACE_PATH } from '@omoospace/plugin-sdk';

/**
 * Calls a function of Node's `path` with no disk access. Relative paths resolve against the
 * omoospace's virtual path, so the real working directory never shows.
 */
export function pathFunction(name: unknown, given: readonly unknown[]): unknown {
  if (
    typeof name !== 'string' ||
    !PATH_FUNCTIONS.includes(name) ||
    !given.every((each) => typeof each === 'string')
  )
    throw new TypeError('A function of "path" takes text.');
  if (name === 'resolve') return posix.resolve(WORKSPACE_PATH, ...given);
  const paths =
    name === 'relative' ? given.map((path) => posix.resolve(WORKSPACE_PATH, path)) : given;
  return posix[name as 'join'](...paths);
}
