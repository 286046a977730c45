import { loadPlugins } from '@omoospace/generators/setting/plugin-host';
import type { LinksRequest } from '@omoospace/links';
import type { Command } from 'commander';
import { printRun, withFindingOptions } from '../invocation/finding-options';
import type { Invocation } from '../invocation/terminal';

export function addLinks(program: Command, invocation: Invocation): void {
  withFindingOptions(program.command('links'))
    .description('read the file paths inside scenes, and find the broken ones')
    .argument('[path...]', 'scenes or folders, also outside any omoospace', ['.'])
    .option('--list', 'print every link of each scene')
    .option('--allVersions', 'check old versions of a scene too')
    .option('--unused', 'list the contents that no scene loads, no work lists and no package holds')
    .action(async (paths: string[], options: Omit<LinksRequest, 'cwd' | 'loadPlugins'>) => {
      const { startLinks } = await import('@omoospace/links/start');
      printRun(
        await startLinks(paths, { ...options, cwd: process.cwd(), loadPlugins }),
        options,
        invocation,
      );
    });
}
