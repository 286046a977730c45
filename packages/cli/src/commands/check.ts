import type { Command } from 'commander';
import type { CheckFlags } from '../answers/check';
import { withFindingOptions } from '../invocation/finding-options';
import { folderFor } from '../invocation/subject';
import type { Invocation } from '../invocation/terminal';

export function addCheck(program: Command, invocation: Invocation): void {
  withFindingOptions(program.command('check'))
    .description('check names, routes and profiles against the rules')
    .argument('[dir]', 'a folder in the omoospace')
    .action(async (typed: string | undefined, options: CheckFlags) =>
      (await import('../answers/check.js')).printCheck(
        await folderFor(typed, invocation),
        options,
        invocation,
      ),
    );
}
