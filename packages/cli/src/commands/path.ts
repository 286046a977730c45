import { realDisk } from '@omoospace/core/disk';
import { folderOfId } from '@omoospace/core/profile';
import type { Command } from 'commander';
import type { Invocation } from '../invocation/terminal';
import { warnIfUnfinished } from '../invocation/warn';

export function addPath(program: Command, invocation: Invocation): void {
  const { stdout } = invocation;
  program
    .command('path')
    .description('print the folder that a template gave this id')
    .argument('<id>', 'such as shots')
    .argument('[dir]', 'a folder in what the template made, or above it', '.')
    .action((id: string, dir: string) => {
      warnIfUnfinished(dir, invocation);
      stdout.write(`${folderOfId(realDisk, id, dir)}\n`);
    });
}
