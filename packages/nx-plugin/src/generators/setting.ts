import { join } from 'node:path';
import { getProjects, globAsync, logger, type Tree } from '@nx/devkit';
import { clearProgress } from '@omoospace/core/base';
import type { Disk } from '@omoospace/core/disk';
import { PROFILE_GLOB, type Project, projectsOf } from '@omoospace/core/queries';
import {
  commandOf,
  nameOf,
  type ProjectOptions,
  promptsAt,
  type Schema,
  type Setting,
} from '@omoospace/generators';
import { watcherReadsRootOnly } from '../invocation/nx-version';

export async function projectsIn(tree: Tree, disk: Disk): Promise<Project[]> {
  return projectsOf(disk, tree.root, await globAsync(tree, [PROFILE_GLOB]));
}

const isGiven = (flag: RegExp) => process.argv.some((word) => flag.test(word));

export const isDryRun = () =>
  process.env['NX_DRY_RUN'] === 'true' || isGiven(/^(-d|--dry-?run(=true)?)$/i);

export function settingOf(
  tree: Tree,
  disk: Disk,
  schema: Schema,
  options: ProjectOptions,
): Setting {
  const { stdin, stdout, env } = process;
  const asksNothing =
    env['NX_INTERACTIVE'] === 'false' || isGiven(/^--(no-interactive|interactive=false)$/);
  return {
    ...(asksNothing ? {} : promptsAt(stdin, stdout, env)),
    generator: nameOf(schema),
    command: commandOf(schema, options),
    disk,
    cwd: join(tree.root, options.workingDirectory ?? ''),
    isDryRun: isDryRun(),
    say(line) {
      clearProgress();
      logger.info(line);
    },
    workspace: { root: tree.root, projects: () => projectsIn(tree, disk) },
    nx: {
      watcherReadsRootOnly: watcherReadsRootOnly(),
      namesBesides: (folder) =>
        [...getProjects(tree)].flatMap(([name, { root }]) =>
          root === (folder || '.') ? [] : name,
        ),
    },
  };
}
