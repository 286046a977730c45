import type { Command } from 'commander';
import { printResult } from '../invocation/print';
import { pathFor } from '../invocation/subject';
import type { Invocation } from '../invocation/terminal';
import { warnIfUnfinished } from '../invocation/warn';

export function addTrace(program: Command, invocation: Invocation): void {
  program
    .command('trace')
    .description("print a file's sources or contents, what it uses, and what uses it")
    .argument('<path>', 'a file or a folder in an omoospace')
    .action(async (typed: string) => {
      const { formatLinkedTrace, traceWithOrigins } = await import('../answers/trace.js');
      const path = await pathFor(typed, invocation);
      warnIfUnfinished(path, invocation);
      const traced = await traceWithOrigins(path);
      printResult(invocation, traced, (style) => formatLinkedTrace(traced, style));
    });
}
