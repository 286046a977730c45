import type { CheckRequest } from '@omoospace/core/check/run-check';
import { loadPlugins } from '@omoospace/generators/setting/plugin-host';
import type { Command } from 'commander';
import { printRun, withFindingOptions } from '../invocation/finding-options';
import type { Invocation } from '../invocation/terminal';

export function addCheck(program: Command, invocation: Invocation): void {
  withFindingOptions(program.command('check'))
    .description('check names, routes and profiles against the rules')
    .argument('[dir]', 'a folder in the omoospace', '.')
    .action(async (dir: string, options: Omit<CheckRequest, 'cwd' | 'loadPlugins'>) => {
      const { runCheck } = await import('@omoospace/core/check/run-check');
      printRun(
        await runCheck(dir, { ...options, cwd: process.cwd(), loadPlugins }),
        options,
        invocation,
      );
    });
}
