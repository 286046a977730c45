import { wantsColour } from '@omoospace/core/base';
import { realDisk } from '@omoospace/core/disk';
import { readOmoospace } from '@omoospace/core/model';
import { formatTree, TREE_FORMATS, type TreeOptions } from '@omoospace/core/queries';
import { findRoot } from '@omoospace/core/scan';
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Invocation } from '../invocation/terminal';
import { warnIfUnfinished } from '../invocation/warn';

export function addTree(program: Command, invocation: Invocation): void {
  const { stdout, env } = invocation;
  program
    .command('tree')
    .description('print the subspace tree')
    .argument('[dir]', 'a folder in the omoospace; leave it out if you are inside one', '.')
    .argument('[route]', 'the same as --route')
    .option('--route <route>', 'start from this subspace, such as FilmA_SQ020')
    .option('--depth <levels>', 'show this many levels below the start', levels)
    .addOption(
      new Option('--format <format>', 'how to print it').choices(TREE_FORMATS).default('pretty'),
    )
    .option('--json', 'the same as --format=json')
    .action(async (first: string, second: string | undefined, options: TreeOptions) => {
      const given = options.route ?? second;
      const isRoute = !given && !realDisk.follow(first) && findRoot(realDisk, '.') !== undefined;
      const [dir, route] = isRoute ? ['.', first] : [first, given];
      invocation.adviceTarget = dir;
      warnIfUnfinished(dir, invocation);
      const coloured = wantsColour(stdout, env);
      const text = formatTree(await readOmoospace(dir), { ...options, route, coloured });
      stdout.write(text);
    });
}

function levels(text: string): number {
  if (/^\d+$/.test(text) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('Give a whole number from 1.');
}
