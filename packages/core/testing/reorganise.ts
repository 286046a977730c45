import { dirname } from 'node:path';
import { snapshot } from '.';
import { realDisk } from '../src/disk/disk';
import { planUndo } from '../src/move/undo';
import { readOmoospace } from '../src/omoospace';
import { planAdopt } from '../src/reorganise/adopt';
import { planCollect } from '../src/reorganise/collect';
import { planConvert } from '../src/reorganise/convert';
import { planFix } from '../src/reorganise/fix';
import { planRename } from '../src/reorganise/rename';

/** Carries a plan out, and gives all that it said. */
export async function run(planning) {
  const plan = await planning;
  return [...plan.notes, ...((await plan.finish?.({})) ?? [])].join('\n');
}

const on = async (root, planner, request) => run(planner(await readOmoospace(root), request));

export const collect = (root, name, more) =>
  on(root, planCollect, { names: [name].flat(), ...more });
export const rename = (root, route, newRoute, more) =>
  on(root, planRename, { route, newRoute, ...more });
export const fix = (root, request = {}) => on(root, planFix, request);
export const convert = (root, to) => on(root, planConvert, { to, workspaceRoot: dirname(root) });
export const adopt = (folder, more) =>
  run(planAdopt(realDisk, { folder, workspaceRoot: dirname(folder), ...more }));
export const undo = async (root, options) => run(planUndo(root, options));

/** Files that each hold their own path, so that a test can tell where each has gone. */
export const tagged = (...paths) =>
  Object.fromEntries(paths.flat().map((path) => [path, `@${path}`]));

/** Where each tagged file that has moved is now, with both paths from `base`. */
export function movedIn(root, base = '') {
  const from = (path) => (path.startsWith(base) ? path.slice(base.length) : `/${path}`);
  return Object.fromEntries(
    Object.entries(snapshot(root))
      .map(([path, bytes]) => [path, Buffer.from(bytes, 'latin1').toString()])
      .filter(([path, held]) => held.startsWith('@') && held !== `@${path}`)
      .map(([path, held]) => [from(held.slice(1)), from(path)]),
  );
}

export async function expectRefusal(root, attempt, message) {
  const before = snapshot(root);
  await expect(attempt()).rejects.toMatchObject({
    name: 'OmoospaceError',
    message: expect.stringContaining(message),
  });
  expect(snapshot(root)).toEqual(before);
}
