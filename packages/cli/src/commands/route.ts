import type { Command } from 'commander';
import type { RouteOptions } from '../answers/route';
import { repeated } from '../invocation/repeated';
import { pathsFor } from '../invocation/subject';
import type { Invocation } from '../invocation/terminal';

export function addRoute(program: Command, invocation: Invocation): void {
  program
    .command('route')
    .description('print the route of each file, one a line')
    .argument('<file...>', 'a source or a content, which need not be saved yet')
    .option(
      '--suffix <suffix>',
      'add this to the route, to name an export; may be repeated',
      repeated,
    )
    .option('--next', 'print the path of its next free version instead, for a Save As')
    .option('--json', 'print a list of { file, route, parts, name, next? }')
    .action(async (files: string[], options: RouteOptions) =>
      (await import('../answers/route.js')).printRoutes(
        await pathsFor(files, invocation),
        options,
        invocation,
      ),
    );
}
