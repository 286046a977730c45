import { withProgress } from '@omoospace/core/base';
import type { Command } from 'commander';
import { printResult } from '../invocation/print';
import { anyPathFor } from '../invocation/subject';
import { EXIT, type Invocation } from '../invocation/terminal';

interface Flags {
  exitCode?: boolean;
  encoding?: string;
}

export function addDiff(program: Command, invocation: Invocation): void {
  const { stderr } = invocation;
  program
    .command('diff')
    .description('name each file that was added, changed, moved or removed between two packages')
    .argument('<from>', "the earlier package's ZIP or folder")
    .argument('<to>', "the later package's ZIP or folder")
    .option('--exitCode', 'exit with 1 if they differ')
    .option('--encoding <encoding>', 'the encoding of the file names, if the ZIP does not state it')
    .action(async (from: string, to: string, { exitCode, encoding }: Flags) => {
      const { diffPackages, formatDiff } = await import('@omoospace/packaging');
      const earlier = await anyPathFor(from, invocation);
      const later = await anyPathFor(to, invocation);
      const diff = await withProgress(stderr, (progress) =>
        diffPackages(earlier, later, { ...progress, encoding }),
      );
      printResult(invocation, diff, (style) => formatDiff(diff, process.cwd(), style));
      const isDamaged = diff.from.differences.length + diff.to.differences.length > 0;
      if (isDamaged || (exitCode && !diff.same)) invocation.status = EXIT.errorsFound;
    });
}
