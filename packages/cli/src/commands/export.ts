import { askAt, withProgress } from '@omoospace/core/base';
import { realDisk } from '@omoospace/core/disk';
import { defaultOutputFolder } from '@omoospace/core/plan';
import { rootOf } from '@omoospace/core/scan';
import type { ExportOptions } from '@omoospace/packaging';
import { type Command, Option } from 'commander';
import { printResult } from '../invocation/print';
import { repeated } from '../invocation/repeated';
import { folderFor } from '../invocation/subject';
import type { Invocation } from '../invocation/terminal';

export function addExport(program: Command, invocation: Invocation): void {
  const { stderr, env } = invocation;
  program
    .command('export')
    .description('write the packages that the profile declares, without running check first')
    .argument('[dir]', 'a folder in the omoospace')
    .option('--out <folder>', 'the folder to write into (default: dist/<name> in the Nx workspace)')
    .option('--package <name>', 'one package (default: all)')
    .addOption(
      new Option('--format <format>', 'a ZIP or a folder').choices(['zip', 'dir']).default('zip'),
    )
    .option('--as <pattern>', 'name the files as a client asks, as CLIENT_{route}_{version}.{ext}')
    .option('--latest', 'take only the newest version of each file')
    .option('--withLinks', 'also pack all that the scenes load, so that they open elsewhere')
    .option('--allowMissing', 'with --withLinks, pack scenes with dead links, and list those')
    .option(
      '--withFolders <folder>',
      'a folder from outside that a scene loads, to pack whole (may be repeated)',
      repeated,
    )
    .option('--followLinks', 'pack the targets of symbolic links that lead out of the omoospace')
    .option('-d, --dry-run', 'list the files and their size, and write nothing')
    .action(async (typed: string | undefined, options: Partial<ExportOptions>) => {
      const { exportOmoospace, formatExport, formatExportFailure } =
        await import('@omoospace/packaging');
      const dir = await folderFor(typed, invocation);
      const out = options.out || defaultOutputFolder(rootOf(realDisk, dir));
      const ask = stderr.isTTY ? askAt(process.stdin, process.stderr, env) : undefined;
      const exported = await withProgress(stderr, (progress) =>
        exportOmoospace(dir, { ...options, ...progress, out, ask }),
      ).catch((error: unknown) => {
        stderr.write(formatExportFailure(error, options.dryRun || invocation.flags.verbose));
        throw error;
      });
      printResult(invocation, exported, (style) => formatExport(exported, process.cwd(), style));
    });
}
