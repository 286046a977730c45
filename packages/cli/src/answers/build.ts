import { resolve } from 'node:path';
import { type BuildRequest, printBuild } from '@omoospace/build';
import { OmoospaceError } from '@omoospace/core/base';
import { cachingDisk, findUp, realDisk } from '@omoospace/core/disk';
import { omoospacesIn } from '@omoospace/core/queries';
import { findRoot, holdsProfile } from '@omoospace/core/scan';
import { EXIT, type Invocation } from '../invocation/terminal';

export interface BuildFlags extends Omit<BuildRequest, 'routes' | 'steps'> {
  project?: string;
  step?: string[];
  json?: boolean;
  verbose?: boolean;
}

export async function runBuild(
  words: string[],
  flags: BuildFlags,
  invocation: Invocation,
): Promise<void> {
  if (flags.frames && flags.job === undefined)
    throw new OmoospaceError(
      'invalid-option',
      '--frames is for one task of a farm.',
      'Give --job too, or leave it out.',
    );
  // Other commands take the omoospace's folder as their argument.
  const isFolder = (word: string) =>
    flags.project === undefined && holdsProfile(realDisk, resolve(word));
  const folders = words.filter(isFolder).map((word) => resolve(word));
  const roots = folders.length > 0 ? folders : await rootsOf(invocation);
  if (roots.length === 1) invocation.adviceTarget = roots[0];
  const { passed } = await printBuild(
    roots,
    {
      ...flags,
      routes: words.filter((word) => !isFolder(word)),
      steps: flags.step?.flatMap((names) => names.split(',')),
    },
    invocation,
  );
  if (!passed) invocation.status = EXIT.errorsFound;
}

/** At the top of a workspace, each omoospace that has steps. */
async function rootsOf(invocation: Invocation): Promise<string[]> {
  const { project } = invocation.flags;
  const disk = cachingDisk(realDisk);
  const cwd = process.cwd();
  const own = project === undefined ? findRoot(disk, cwd) : undefined;
  if (own) return [own];
  const workspace = project === undefined ? findUp(disk, cwd, 'nx.json') : undefined;
  const isBuilt = ({ steps, file }: ReturnType<typeof omoospacesIn>[number]) =>
    steps.length > 0 || file.problems.some(({ doubtful }) => !doubtful);
  const built = workspace ? omoospacesIn(disk, workspace).filter(isBuilt) : [];
  if (built.length > 0) return built.map(({ root }) => root);
  return [await (await import('../invocation/projects.js')).chosenRoot(invocation)];
}
