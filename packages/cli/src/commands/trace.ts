import { toJson, wantsColour } from '@omoospace/core/base';
import type { Command } from 'commander';
import type { Invocation } from '../invocation/terminal';
import { warnIfUnfinished } from '../invocation/warn';

export function addTrace(program: Command, invocation: Invocation): void {
  const { stdout, env } = invocation;
  program
    .command('trace')
    .description("print a file's sources or contents, what it uses, and what uses it")
    .argument('<path>', 'a file or a folder in an omoospace')
    .option('--json', 'print it as JSON')
    .action(async (path: string, { json }: { json?: boolean }) => {
      const { formatLinkedTrace, traceWithOrigins } = await import('../answers/trace.js');
      warnIfUnfinished(path, invocation);
      const traced = await traceWithOrigins(path);
      stdout.write(
        json ? toJson(traced) : formatLinkedTrace(traced, { coloured: wantsColour(stdout, env) }),
      );
    });
}
