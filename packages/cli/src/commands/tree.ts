import { basename } from 'node:path';
import { realDisk } from '@omoospace/core/disk';
import { readOmoospace } from '@omoospace/core/model';
import { formatTree, TREE_FORMATS, type TreeOptions } from '@omoospace/core/queries';
import { findRoot } from '@omoospace/core/scan';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { printText } from '../invocation/print';
import { folderFor, projectIfClear } from '../invocation/subject';
import type { Invocation } from '../invocation/terminal';
import { warnIfUnfinished } from '../invocation/warn';

export function addTree(program: Command, invocation: Invocation): void {
  program
    .command('tree')
    .description('print the subspace tree')
    .argument('[dir]', 'a folder in the omoospace; leave it out if you are inside one')
    .argument('[route]', 'the same as --route')
    .option('--route <route>', 'start from this subspace, such as FilmA_SQ020')
    .option('--depth <levels>', 'show this many levels below the start', levels)
    .addOption(
      new Option('--format <format>', 'how to print it').choices(TREE_FORMATS).default('pretty'),
    )
    .action(async (first: string | undefined, second: string | undefined, options: TreeOptions) => {
      const given = options.route ?? second;
      const [typed, route] =
        !given && first && (await isRoute(first, invocation)) ? [undefined, first] : [first, given];
      const dir = await folderFor(typed, invocation);
      invocation.adviceTarget = dir;
      warnIfUnfinished(dir, invocation);
      const omoospace = await readOmoospace(dir);
      printText(invocation, (style) => formatTree(omoospace, { ...options, ...style, route }));
    });
}

/** A lone argument is a route if it is no folder, and the omoospace is clear without it. */
async function isRoute(word: string, invocation: Invocation): Promise<boolean> {
  if (invocation.flags.project !== undefined) return true;
  if (realDisk.follow(word)) return false;
  if (findRoot(realDisk, '.')) return true;
  const only = await projectIfClear(invocation);
  return only !== undefined && basename(only) !== word;
}

function levels(text: string): number {
  if (/^\d+$/.test(text) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('Give a whole number from 1.');
}
