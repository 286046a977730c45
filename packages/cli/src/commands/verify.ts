import { existsSync } from 'node:fs';
import { toJson, wantsColour, withProgress } from '@omoospace/core/base';
import { realDisk } from '@omoospace/core/disk';
import { rootOf } from '@omoospace/core/scan';
import type { Command } from 'commander';
import { EXIT, type Invocation } from '../invocation/terminal';
import { warnIfUnfinished } from '../invocation/warn';

export function addVerify(program: Command, invocation: Invocation): void {
  const { stdout, stderr, env } = invocation;
  program
    .command('verify')
    .description('name each changed, missing or extra file of a package')
    .argument(
      '[package]',
      "a ZIP, a package's folder or name, or an omoospace (default: all that this omoospace has imported)",
    )
    .option('--encoding <encoding>', 'the encoding of the file names, if the ZIP does not state it')
    .option('--json', 'print it as JSON')
    .action(
      async (
        typed: string | undefined,
        { json, encoding }: { json?: boolean; encoding?: string },
      ) => {
        const { formatVerify, verifyPackages } = await import('@omoospace/packaging');
        const isPath = typed !== undefined && (existsSync(typed) || /[/\\]|\.zip$/i.test(typed));
        warnIfUnfinished(isPath ? typed : '.', invocation);
        const results = await withProgress(stderr, (progress) =>
          verifyPackages(isPath ? typed : rootOf(realDisk, '.'), {
            ...progress,
            encoding,
            package: isPath ? undefined : typed,
          }),
        );
        stdout.write(
          json
            ? toJson(results)
            : formatVerify(results, process.cwd(), { coloured: wantsColour(stdout, env) }),
        );
        if (!results.every(({ passed }) => passed)) invocation.status = EXIT.errorsFound;
      },
    );
}
