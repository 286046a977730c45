import { existsSync } from 'node:fs';
import { withProgress } from '@omoospace/core/base';
import { realDisk } from '@omoospace/core/disk';
import { rootOf } from '@omoospace/core/scan';
import type { Command } from 'commander';
import { printResult } from '../invocation/print';
import { anyPathFor, folderFor } from '../invocation/subject';
import { EXIT, type Invocation } from '../invocation/terminal';
import { warnIfUnfinished } from '../invocation/warn';

export function addVerify(program: Command, invocation: Invocation): void {
  const { stderr } = invocation;
  program
    .command('verify')
    .description('name each changed, missing or extra file of a package')
    .argument(
      '[package]',
      "a ZIP, a package's folder or name, or an omoospace (default: all that this omoospace has imported)",
    )
    .option('--encoding <encoding>', 'the encoding of the file names, if the ZIP does not state it')
    .action(async (typed: string | undefined, { encoding }: { encoding?: string }) => {
      const { formatVerify, verifyPackages } = await import('@omoospace/packaging');
      const isPath = typed !== undefined && (existsSync(typed) || /[/\\]|\.zip$/i.test(typed));
      const path = isPath
        ? await anyPathFor(typed, invocation)
        : await folderFor(undefined, invocation);
      warnIfUnfinished(path, invocation);
      const results = await withProgress(stderr, (progress) =>
        verifyPackages(isPath ? path : rootOf(realDisk, path), {
          ...progress,
          encoding,
          package: isPath ? undefined : typed,
        }),
      );
      printResult(invocation, results, (style) => formatVerify(results, process.cwd(), style));
      if (!results.every(({ passed }) => passed)) invocation.status = EXIT.errorsFound;
    });
}
