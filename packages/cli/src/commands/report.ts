import type { Command } from 'commander';
import { loadPlugins } from '../invocation/plugin-host';
import type { Invocation } from '../invocation/terminal';
import { warnIfUnfinished } from '../invocation/warn';

export function addReport(program: Command, invocation: Invocation): void {
  const { stdout } = invocation;
  program
    .command('report')
    .description('write one HTML page with the tree, the findings and where the disk went')
    .argument('[dir]', 'a folder in the omoospace', '.')
    .option(
      '--out <path>',
      'a file or a folder; the default is dist/<name>/report.html in the Nx workspace',
    )
    .action(async (dir: string, { out }: { out?: string }) => {
      const { writeReport } = await import('@omoospace/report');
      warnIfUnfinished(dir, invocation);
      stdout.write(await writeReport(dir, { out, cwd: process.cwd(), loadPlugins }));
    });
}
