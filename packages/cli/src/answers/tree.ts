import { basename } from 'node:path';
import { realDisk } from '@omoospace/core/disk';
import { readOmoospace } from '@omoospace/core/model';
import { formatTree, type TreeOptions } from '@omoospace/core/queries';
import { findRoot } from '@omoospace/core/scan';
import { printText } from '../invocation/print';
import { folderFor, projectIfClear } from '../invocation/subject';
import type { Invocation } from '../invocation/terminal';
import { warnIfUnfinished } from '../invocation/warn';

export async function printTree(
  first: string | undefined,
  second: string | undefined,
  options: TreeOptions,
  invocation: Invocation,
): Promise<void> {
  const given = options.route ?? second;
  const [typed, route] =
    !given && first && (await isRoute(first, invocation)) ? [undefined, first] : [first, given];
  const dir = await folderFor(typed, invocation);
  invocation.adviceTarget = dir;
  warnIfUnfinished(dir, invocation);
  const omoospace = await readOmoospace(dir);
  printText(invocation, (style) => formatTree(omoospace, { ...options, ...style, route }));
}

/** A lone argument is a route if it is no folder, and the omoospace is clear without it. */
async function isRoute(word: string, invocation: Invocation): Promise<boolean> {
  if (invocation.flags.project !== undefined) return true;
  if (realDisk.follow(word)) return false;
  if (findRoot(realDisk, '.')) return true;
  const only = await projectIfClear(invocation);
  return only !== undefined && basename(only) !== word;
}
