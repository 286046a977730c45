import { withProgress } from '@omoospace/core/base';
import { realDisk } from '@omoospace/core/disk';
import { rootOf } from '@omoospace/core/scan';
import { loadPlugins } from '@omoospace/generators';
import type { Command } from 'commander';
import { isNxProject } from '../invocation/advice';
import type { Invocation } from '../invocation/terminal';
import { warnIfUnfinished } from '../invocation/warn';

export function addReport(program: Command, invocation: Invocation): void {
  const { stdout, stderr } = invocation;
  program
    .command('report')
    .description('write one HTML page with the tree, the findings and where the disk went')
    .argument('[dir]', 'a folder in the omoospace', '.')
    .option(
      '--out <path>',
      'a file or a folder; the default is dist/<name>/report.html in the Nx workspace',
    )
    .option('--no-thumbnails', 'leave the pictures out, and open no image')
    .option(
      '--includePrivate',
      'keep email addresses, and the folders of paths from outside the workspace',
    )
    .action(
      async (
        dir: string,
        options: { out?: string; thumbnails: boolean; includePrivate?: boolean },
      ) => {
        const { writeReport } = await import('@omoospace/report');
        warnIfUnfinished(dir, invocation);
        const withoutNx = !isNxProject(rootOf(realDisk, dir));
        stdout.write(
          await withProgress(stderr, (progress) =>
            writeReport(dir, {
              ...options,
              ...progress,
              withoutNx,
              cwd: process.cwd(),
              loadPlugins,
            }),
          ),
        );
      },
    );
}
