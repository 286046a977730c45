import { exportOmoospace, type ExportOptions, formatExport, withProgress } from '@omoospace/core';
import { type Command, Option } from 'commander';
import type { Invocation } from '../terminal';

export function addExport(program: Command, { stdout, stderr }: Invocation): void {
  program
    .command('export')
    .description('write the packages that the profile declares')
    .argument('[dir]', 'a folder in the omoospace', '.')
    .requiredOption('--out <folder>', 'the folder to write into')
    .option('--package <name>', 'one package (default: all)')
    .addOption(
      new Option('--format <format>', 'a ZIP or a folder').choices(['zip', 'dir']).default('zip'),
    )
    .option('--followLinks', 'pack the targets of links that lead out of the omoospace')
    .option('--dry-run', 'list the files and their size, and write nothing')
    .action(async (dir: string, options: ExportOptions) => {
      const exported = await withProgress(stderr, (progress) =>
        exportOmoospace(dir, { ...options, ...progress }),
      );
      stdout.write(formatExport(exported, process.cwd()));
    });
}
