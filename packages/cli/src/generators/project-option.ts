// Some generators take a path and no project in Nx. This is what `--project` means for them.
import { basename, dirname } from 'node:path';
import { OmoospaceError } from '@omoospace/core/base';
import type { Command } from 'commander';
import { anyPathFor, pathFor } from '../invocation/subject';
import type { Invocation } from '../invocation/terminal';

type Options = Record<string, unknown>;

interface ProjectUse {
  description: string;
  apply(options: Options, invocation: Invocation): Promise<void> | void;
}

/** For an omoospace that is not there yet, so that `--project` can only be its folder. */
const asNewFolder = (description: string, optionsFor: (folder: string) => Options): ProjectUse => ({
  description,
  apply(options, { flags: { project } }) {
    if (project === undefined) return;
    for (const [key, value] of Object.entries(optionsFor(project))) {
      if (options[key] !== undefined)
        throw new OmoospaceError(
          'invalid-option',
          `--project gives the ${key}, which is given already.`,
          'Leave one out.',
        );
      options[key] = value;
    }
  },
});

const asStartOf = (key: string, locate: typeof pathFor): ProjectUse => ({
  description: `The omoospace that the ${key} is in: its folder, or its name in Nx.`,
  async apply(options, invocation) {
    const typed = options[key];
    if (typeof typed === 'string' && !typed.startsWith('~'))
      options[key] = await locate(typed, invocation);
  },
});

const USES: Partial<Record<string, ProjectUse>> = {
  workspace: asNewFolder('The folder to create, in place of a name and --directory.', (folder) => ({
    name: basename(folder),
    directory: dirname(folder),
  })),
  adopt: asNewFolder('The folder to adopt, in place of the argument.', (folder) => ({ folder })),
  'version-up': asStartOf('file', pathFor),
  'template-from': asStartOf('source', anyPathFor),
};

export function addProjectOption(command: Command, generator: string): void {
  const use = USES[generator];
  if (use) command.option('-p, --project <folder>', use.description);
}

export async function applyProjectOption(options: Options, invocation: Invocation): Promise<void> {
  await USES[invocation.command]?.apply(options, invocation);
}
