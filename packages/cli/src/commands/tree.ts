import { formatTree, readOmoospace, wantsColour } from '@omoospace/core';
import type { Command } from 'commander';
import type { Invocation } from '../terminal';

export function addTree(program: Command, { stdout, env }: Invocation): void {
  program
    .command('tree')
    .description('print the subspace tree')
    .argument('[dir]', 'a folder in the omoospace', '.')
    .option('--json', 'print it as JSON')
    .action(async (dir: string, { json }: { json?: boolean }) => {
      stdout.write(
        formatTree(await readOmoospace(dir), { json, coloured: wantsColour(stdout, env) }),
      );
    });
}
