import type { Command } from 'commander';
import type { LinksFlags } from '../answers/links';
import { withFindingOptions } from '../invocation/finding-options';
import { namedProject, pathsFor } from '../invocation/subject';
import type { Invocation } from '../invocation/terminal';

export function addLinks(program: Command, invocation: Invocation): void {
  withFindingOptions(program.command('links'))
    .description('read the file paths inside scenes, and find the broken ones')
    .argument('[path...]', 'scenes or folders, also outside any omoospace (default: this folder)')
    .option('--list', 'print every link of each scene')
    .option('--allVersions', 'check old versions of a scene too')
    .option('--allowIgnored', 'forgive missing files that git ignores (default: in CI, in a clone)')
    .option('--no-allowIgnored', 'fail on them in CI too')
    .option('--unused', 'list the contents that no scene loads, no work lists and no package holds')
    .action(async (typed: string[], options: LinksFlags) => {
      const paths =
        typed.length > 0
          ? await pathsFor(typed, invocation)
          : [(await namedProject(invocation)) ?? '.'];
      await (await import('../answers/links.js')).printLinks(paths, options, invocation);
    });
}
