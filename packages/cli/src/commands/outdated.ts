import type { Command } from 'commander';
import type { OutdatedFlags } from '../answers/outdated';
import type { Invocation } from '../invocation/terminal';

export function addOutdated(program: Command, invocation: Invocation): void {
  program
    .command('outdated')
    .description('list the scenes that load an old version of a file')
    .argument('[route]', 'what is loaded, such as Crab, or the scenes that load it')
    .option('--in <route>', 'only the scenes of this route')
    .option(
      '-p, --project <folder>',
      'a project or a folder (default: this one, or all of the workspace)',
    )
    .action(async (route: string | undefined, options: OutdatedFlags) =>
      (await import('../answers/outdated.js')).printOutdated(route, options, invocation),
    );
}
