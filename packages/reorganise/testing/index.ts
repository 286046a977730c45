import { utimesSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { realDisk } from '@omoospace/core/disk';
import { readOmoospace } from '@omoospace/core/model';
import { snapshot } from '@omoospace/core/testing';
import { planClean } from '../src/clean/clean';
import { planUndo } from '../src/undo/undo';
import { planAdopt } from '../src/plan/adopt';
import { planCollect } from '../src/plan/collect';
import { planConvert } from '../src/plan/convert';
import { planFix } from '../src/plan/fix';
import { planRelink } from '../src/plan/relink';
import { planRename } from '../src/plan/rename';

/** Carries a plan out, and returns its output. */
export async function run(planning) {
  const plan = await planning;
  return [...plan.notes, ...((await plan.finish?.({})) ?? [])].join('\n');
}

const on = async (root, planner, request) => run(planner(await readOmoospace(root), request));

/** Like `run`, but a plan that fails throws its output. */
async function move(planning) {
  const { failure, notes } = await planning;
  if (!failure) return run(planning);
  throw Object.assign(failure, { message: [...notes, failure.message].join('\n') });
}

const moving = async (root, planner, request) => move(planner(await readOmoospace(root), request));

export const collect = (root, name, more) =>
  moving(root, planCollect, { names: [name].flat(), ...more });
export const rename = (root, route, newRoute, more) =>
  moving(root, planRename, { route, newRoute, ...more });
export const fix = (root, request = {}) => moving(root, planFix, request);
export const clean = (root, request = {}) => on(root, planClean, { yes: true, ...request });
export const relink = (root, request = {}) => on(root, planRelink, request);
export const convert = (root, to, more) =>
  moving(root, planConvert, { to, workspaceRoot: dirname(root), ...more });
export const adopt = (folder, more) =>
  move(planAdopt(realDisk, { folder, workspaceRoot: dirname(folder), ...more }));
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

/** Sets the files' times to `days` ago. */
export function aged(root, days, ...paths) {
  const time = new Date(Date.now() - days * 86_400_000);
  for (const path of paths.flat()) utimesSync(join(root, path), time, time);
  return root;
}
