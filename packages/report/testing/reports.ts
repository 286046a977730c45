import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import { examine } from '@omoospace/core/check';
import { readOmoospace } from '@omoospace/core/model';
import { gatherReport } from '../src/data/gather';

export const reportOf = async (root, { project, ...options } = {}) =>
  gatherReport(await examine(await readOmoospace(root)), project, options);

export const first = async (root) => (await reportOf(root)).tree.children[0];
export const nameOf = ({ path }) => path.split('/').at(-1);
export const sized = (sizes) =>
  Object.fromEntries(Object.entries(sizes).map(([path, bytes]) => [path, 'x'.repeat(bytes)]));

export function savedOn(root, days) {
  for (const [path, day] of Object.entries(days))
    utimesSync(join(root, path), day * 86_400, day * 86_400);
  return root;
}
