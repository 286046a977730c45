import type { Command } from 'commander';
import type { Invocation } from '../invocation/terminal';

export function addLatest(program: Command, invocation: Invocation): void {
  program
    .command('latest')
    .description('print the newest version of each source and content of a route')
    .argument('<route>', 'a subspace, such as FilmA_SQ020')
    .argument('[dir]', 'a folder in the omoospace')
    .action(async (route: string, typed: string | undefined) =>
      (await import('../answers/latest.js')).printLatest(route, typed, invocation),
    );
}
