import { TREE_FORMATS, type TreeOptions } from '@omoospace/core/queries';
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Invocation } from '../invocation/terminal';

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
    .action(async (first: string | undefined, second: string | undefined, options: TreeOptions) =>
      (await import('../answers/tree.js')).printTree(first, second, options, invocation),
    );
}

function levels(text: string): number {
  if (/^\d+$/.test(text) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('Give a whole number from 1.');
}
