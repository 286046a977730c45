import { withProgress } from '@omoospace/core/base';
import { realDisk } from '@omoospace/core/disk';
import { rootOf } from '@omoospace/core/scan';
import { loadPlugins } from '@omoospace/generators';
import type { Command } from 'commander';
import { isNxProject } from '../invocation/advice';
import { printResult } from '../invocation/print';
import { folderFor } from '../invocation/subject';
import type { Invocation } from '../invocation/terminal';
import { warnIfUnfinished } from '../invocation/warn';

export function addReport(program: Command, invocation: Invocation): void {
  const { stderr } = invocation;
  program
    .command('report')
    .description('write one HTML page with the tree, the findings and where the disk went')
    .argument('[dir]', 'a folder in the omoospace')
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
        typed: string | undefined,
        options: { out?: string; thumbnails: boolean; includePrivate?: boolean },
      ) => {
        const { formatReport, writeReport } = await import('@omoospace/report');
        const dir = await folderFor(typed, invocation);
        warnIfUnfinished(dir, invocation);
        const withoutNx = !isNxProject(rootOf(realDisk, dir));
        const written = await withProgress(stderr, (progress) =>
          writeReport(dir, {
            ...options,
            ...progress,
            project: undefined,
            withoutNx,
            cwd: process.cwd(),
            loadPlugins,
          }),
        );
        const { path, errors, warnings, linkErrors } = written;
        printResult(invocation, { path, errors, warnings, linkErrors }, (style) =>
          formatReport(written, process.cwd(), style),
        );
      },
    );
}
