import fs from 'node:fs';
import { join } from 'node:path';
import { cachingDisk, realDisk } from '@omoospace/core/disk';
import { folderWith, snapshot, under } from '@omoospace/core/testing';
import { planUndo } from '@omoospace/reorganise';
import { formatOutdated } from '../src/versions/outdated-text';
import { findOutdated } from '../src/versions/outdated';
import { planUpdate } from '../src/versions/update';

const EMPTY = ['Omoospace.yml', 'SourceFiles/', 'Contents/'];

/** A library and two films, with these files. */
export function studio(...entries) {
  const top = folderWith(
    ['Assets', 'Film', 'Short'].map((name) => under(name, EMPTY)),
    entries,
  );
  const [assets, film, short] = ['Assets', 'Film', 'Short'].map((name) => join(top, name));
  return { top, assets, film, short };
}

/** A USD layer with these prims, which references some files. */
export const layer = (prims, ...paths) =>
  `#usda 1.0\n${[prims]
    .flat()
    .map((name) => `def "${name}" {}\n`)
    .join(
      '',
    )}${paths.map((path, at) => `def "Use${at}" (references = ${path.replace(/^[^<]*/, '@$&@')}) {}\n`).join('')}`;

/** Carries a plan out, and returns its output. If it fails, it throws that output. */
export async function carriedOut(planning) {
  const plan = await planning;
  const said = [...plan.notes, ...((await plan.finish?.({})) ?? [])].join('\n');
  if (plan.failure)
    throw Object.assign(plan.failure, { message: `${said}\n${plan.failure.message}` });
  return said;
}

export const planningUpdate = (roots, request) =>
  planUpdate(cachingDisk(realDisk), [roots].flat(), { command: 'update', ...request });
export const update = (roots, request) => carriedOut(planningUpdate(roots, request));
export const undo = (root) => carriedOut(planUndo(root));

export const outdated = async (roots, request) =>
  formatOutdated(await findOutdated([roots].flat(), request), false)
    .split('\n')
    .slice(0, -1)
    .map((line) => line.replace(/ {3,}/, ' | '));

export const read = (...path) => fs.readFileSync(join(...path), 'utf8');

/** Every file but our own records, with what it holds. */
export const workIn = (top) =>
  Object.fromEntries(
    Object.entries(snapshot(top)).filter(
      ([path, held]) => held !== '/' && !path.includes('.omoospace'),
    ),
  );

/** The paths that are new, or that hold something else. */
export const changedSince = (before, top) =>
  Object.entries(workIn(top)).flatMap(([path, held]) => (before[path] === held ? [] : path));
