import { toJson, wantsColour, withProgress } from '@omoospace/core/base';
import type { Command } from 'commander';
import { EXIT, type Invocation } from '../invocation/terminal';

interface Flags {
  json?: boolean;
  exitCode?: boolean;
  encoding?: string;
}

export function addDiff(program: Command, invocation: Invocation): void {
  const { stdout, stderr, env } = invocation;
  program
    .command('diff')
    .description('name each file that was added, changed, moved or removed between two packages')
    .argument('<from>', "the earlier package's ZIP or folder")
    .argument('<to>', "the later package's ZIP or folder")
    .option('--exitCode', 'exit with 1 if they differ')
    .option('--encoding <encoding>', 'the encoding of the file names, if the ZIP does not state it')
    .option('--json', 'print it as JSON')
    .action(async (from: string, to: string, { json, exitCode, encoding }: Flags) => {
      const { diffPackages, formatDiff } = await import('@omoospace/packaging');
      const diff = await withProgress(stderr, (progress) =>
        diffPackages(from, to, { ...progress, encoding }),
      );
      const coloured = wantsColour(stdout, env);
      stdout.write(json ? toJson(diff) : formatDiff(diff, process.cwd(), { coloured }));
      const isDamaged = diff.from.differences.length + diff.to.differences.length > 0;
      if (isDamaged || (exitCode && !diff.same)) invocation.status = EXIT.errorsFound;
    });
}
