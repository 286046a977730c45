import { realDisk } from '@omoospace/core/disk';
import { folderOfId } from '@omoospace/core/profile';
import type { Command } from 'commander';
import { printResult } from '../invocation/print';
import { startFor } from '../invocation/subject';
import type { Invocation } from '../invocation/terminal';
import { warnIfUnfinished } from '../invocation/warn';

export function addPath(program: Command, invocation: Invocation): void {
  program
    .command('path')
    .description('print the folder that a template gave this id')
    .argument('<id>', 'such as shots')
    .argument('[dir]', 'a folder in what the template made, or above it')
    .action(async (id: string, typed: string | undefined) => {
      const dir = await startFor(typed, invocation);
      warnIfUnfinished(dir, invocation);
      const path = folderOfId(realDisk, id, dir);
      printResult(invocation, { id, path }, () => `${path}\n`);
    });
}
