import { realDisk } from '@omoospace/core/disk';
import { formatProfile } from '@omoospace/core/queries';
import { readConfig, rootOf } from '@omoospace/core/scan';
import type { Command } from 'commander';
import { folderFor } from '../invocation/subject';
import type { Invocation } from '../invocation/terminal';
import { warnIfUnfinished } from '../invocation/warn';

export function addProfile(program: Command, invocation: Invocation): void {
  const { stdout } = invocation;
  program
    .command('profile')
    .description('print the creators, software, works and packages of the profile')
    .argument('[dir]', 'a folder in the omoospace')
    .action(async (typed: string | undefined, options: { json?: boolean }) => {
      const dir = await folderFor(typed, invocation);
      warnIfUnfinished(dir, invocation);
      stdout.write(formatProfile(readConfig(realDisk, rootOf(realDisk, dir)), options));
    });
}
