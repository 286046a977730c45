import { printable } from '@omoospace/core/base';
import { type Command, Option } from 'commander';
import { printResult } from '../invocation/print';
import { startFor } from '../invocation/subject';
import { EXIT, type Invocation } from '../invocation/terminal';
import { warnIfUnfinished } from '../invocation/warn';

interface AffectedOptions {
  base: string;
  format: 'pretty' | 'markdown' | 'json';
}

export function addAffected(program: Command, invocation: Invocation): void {
  const { stderr } = invocation;
  program
    .command('affected')
    .description('print the shots and assets that the changes in git touch')
    .argument('[dir]', 'a folder in the repository')
    .option('--base <ref>', 'the branch or commit to compare with', 'main')
    .addOption(
      new Option('--format <format>', 'how to print them')
        .choices(['pretty', 'markdown', 'json'])
        .default('pretty'),
    )
    .action(async (typed: string | undefined, { base, format }: AffectedOptions) => {
      const { affectedMarkdown, findAffected, formatAffected } = await import('@omoospace/graph');
      const dir = await startFor(typed, invocation);
      warnIfUnfinished(dir, invocation);
      const result = await findAffected(dir, base, invocation.flags.project !== undefined);
      printResult(invocation, result, (style) =>
        format === 'markdown' ? affectedMarkdown(result) : formatAffected(result, style),
      );
      // What could not be read may load a changed file, so the answer may be incomplete.
      const [first] = result.unreadable;
      if (!first) return;
      stderr.write(`${printable(`${first.path} cannot be read: ${first.message}`)}\n`);
      invocation.status = EXIT.couldNotRun;
    });
}
