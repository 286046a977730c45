import { basename, join } from 'node:path';
import { cannot, childPath, counted, OmoospaceError, parentPath } from '@omoospace/core/base';
import { type Interruption, realDisk, withInterruption } from '@omoospace/core/disk';
import {
  compareVersions,
  nextVersionName,
  versionedPartOf,
  versionNumbersOf,
} from '@omoospace/core/names';
import { namesBeside } from '@omoospace/core/queries';
import type { Change } from '@omoospace/formats';
import { additionOf, applySteps, type Part, Preparations, type Step } from '@omoospace/journal';
import {
  assertUnchanged,
  type NextVersion,
  prepareCopy,
  type Rewrites,
} from '@omoospace/reorganise';

/** What an update does in one omoospace. */
export interface ProjectUpdate {
  root: string;
  hasSteps: boolean;
  copies: { version: NextVersion; changes: Change[] }[];
  rewrites: Rewrites;
}

/** Writes the new versions under hidden names, and then has the journal make all of the update or none. */
export async function applyUpdate(
  root: string,
  command: string,
  updates: readonly ProjectUpdate[],
): Promise<string[]> {
  const preparations = new Preparations();
  try {
    const parts = await withInterruption(async (interruption) => {
      const all: Part[] = [];
      for (const update of updates) all.push(await prepare(update, preparations, interruption));
      return all;
    });
    const own = parts.find((part) => part.root === root);
    return await applySteps(
      root,
      command,
      own?.steps ?? [],
      own,
      parts.filter((part) => part !== own),
    );
  } catch (error) {
    throw cannot(
      'write',
      'the new versions',
      error,
      'Nothing was changed. Mend that, then try again.',
    );
  } finally {
    preparations.drop();
  }
}

async function prepare(
  { root, copies, rewrites }: ProjectUpdate,
  preparations: Preparations,
  interruption: Interruption,
): Promise<Part> {
  const steps: Step[] = [];
  const outside = new Map<string, string>();
  const folders = new Set<string>();
  const makeFolder = (path: string) => {
    if (folders.has(path) || realDisk.follow(join(root, path))) return;
    makeFolder(parentPath(path));
    folders.add(path);
    steps.push({ do: 'make-folder', path });
  };
  const versions = new Map<string, NextVersion>();
  for (const { version, changes } of counted('Writing the new versions', copies)) {
    const { scene, others, path } = version;
    const targets = [...version.copies.map(({ to }) => to), path];
    for (const [at, original] of [...others, scene].entries()) {
      const to = targets[at] as string;
      const isScene = original === scene;
      const hidden = preparations.for(join(root, to));
      await prepareCopy(hidden, original, {
        changes: isScene ? changes : [],
        interruption,
        isScene,
      });
      makeFolder(parentPath(to));
      steps.push(additionOf(to, hidden));
      outside.set(to, hidden);
    }
    versions.set(path, version);
  }
  const ours = new Set([...versions.keys()].map(versionedPartOf));
  const admit = (step: Step) => {
    const version = step.do === 'add' && versions.get(step.path);
    if (version) assertStillNewest(root, version, ours);
  };
  return { root, steps: [...steps, ...rewrites.steps], planned: rewrites.planned, outside, admit };
}

/** A copy of a scene that someone has saved anew would hide their work behind a higher number. */
function assertStillNewest(root: string, { scene, path }: NextVersion, ours: Set<string>): void {
  assertUnchanged(scene);
  const own = versionedPartOf(scene.path);
  const isTheirs = (other: string) => other === path || !ours.has(other);
  const names = namesBeside(realDisk, join(root, own)).filter(
    (name) => !name.startsWith('.') && isTheirs(childPath(parentPath(own), name)),
  );
  const free = nextVersionName(basename(own), names);
  if (compareVersions(versionNumbersOf(free), versionNumbersOf(path)) <= 0) return;
  throw new OmoospaceError(
    'exists',
    `A new version of ${scene.path} was saved meanwhile.`,
    'Run the update again.',
  );
}
