import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import {
  causeOf,
  counted,
  formatBytes,
  groupBy,
  OmoospaceError,
  remedyFor,
} from '@omoospace/core/base';
import { type BriefStats, openPatiently, realDisk } from '@omoospace/core/disk';
import { RelinkError } from '@omoospace/formats';
import {
  type Member,
  ProjectFolder,
  type Relinking,
  tryChanges,
  Workspace,
} from '@omoospace/graph';
import {
  type PlannedScene,
  isAsPlanned,
  isAsRewritten,
  type PlannedScenes,
  type Relink,
  relinkSteps,
} from '@omoospace/journal';
import { describeRewrites } from './link-text';
import type { Relinker } from './relinker';

/** Bytes of trial edits to keep in memory. Beyond this, a scene's edits are recomputed when it is written. */
const MAX_TRIAL_BYTES = 2 ** 25;

/** The part of a plan that writes into the scenes of one omoospace. */
export interface Rewrites {
  root: string;
  steps: Relink[];
  planned: PlannedScenes;
  notes: string[];
}

/** Thrown when a scene cannot be rewritten. */
class RewriteError extends OmoospaceError {
  constructor(
    path: string,
    readonly reason: string,
    readonly advice: string,
  ) {
    super('unwritable', `${path} cannot be relinked: ${reason}.`, `Nothing was changed. ${advice}`);
  }
}

/**
 * Tries each rewrite in memory, since a failure must come before anything moves. With `onRefusal`,
 * a scene that fails is skipped.
 */
export async function rewritesFor(
  relinker: Pick<Relinker, 'member' | 'keyOf' | 'isOwn'>,
  all: readonly Relinking[],
  onRefusal?: (relinking: Relinking, why: string) => void,
): Promise<Rewrites> {
  const { member, keyOf } = relinker;
  const { config, seen } = member;
  const own: Relinking[] = [];
  const statsOf = ({ scene }: Relinking) => seen.get(scene.path) as BriefStats;
  const planned = new Map<string, PlannedScene>();
  let room = MAX_TRIAL_BYTES;
  const changed = all.filter(({ changes }) => changes.length > 0);
  for (const relinking of counted('Trying the new links', changed))
    try {
      const trial = await tryRewrite(member, relinking);
      room -= trial?.size ?? 0;
      planned.set(relinking.path, {
        stats: statsOf(relinking),
        trial: room > 0 ? trial : undefined,
      });
      own.push(relinking);
    } catch (error) {
      if (!onRefusal || !(error instanceof RewriteError)) throw error;
      onRefusal(relinking, `${error.reason}. ${error.advice}`);
    }
  assertRoom(
    config.root,
    own.map((each) => ({ path: each.scene.path, ...statsOf(each) })),
  );

  const notes = describeRewrites(own, relinker.isOwn ? (path) => path : keyOf);
  return { root: config.root, steps: relinkSteps(own), planned, notes };
}

async function tryRewrite(member: Member, { scene, changes }: Relinking) {
  assertWritable(member, scene.path);
  const known = member.excerpts?.get(member.project.fullOf(scene.path));
  try {
    return await tryChanges({ path: join(member.config.root, scene.path) }, changes, known);
  } catch (error) {
    throw new RewriteError(
      scene.path,
      error instanceof RelinkError ? error.message : causeOf(error),
      remedyFor(error, 'Choose another name or place, or mend that link in its own program first.'),
    );
  }
}

function assertWritable({ config: { root, disk }, seen }: Member, path: string): void {
  const absolute = join(root, path);
  const folder = dirname(absolute);
  const name = basename(absolute);
  const { files } = disk.list(folder);
  const lock = [`${name}.lock`, `.${name}.lock`, `.~lock.${name}#`].find((each) =>
    files.includes(each),
  );
  if (lock)
    throw new RewriteError(
      path,
      `it is locked by ${lock}`,
      'Close it, or remove that file if nobody has it open.',
    );
  // Root could write to the file anyway, but someone made it read-only on purpose.
  if (!((seen.get(path)?.mode ?? 0) & 0o200))
    throw new RewriteError(
      path,
      'it is read-only',
      'Make it writable, or take its lock with "git lfs lock".',
    );
  try {
    fs.closeSync(openPatiently(absolute, 'r+'));
    fs.accessSync(folder, fs.constants.W_OK);
  } catch (error) {
    throw new RewriteError(
      path,
      causeOf(error),
      remedyFor(error, 'Make it and its folder writable.'),
    );
  }
}

/** A scene needs its space twice, since its original is kept on the root's disk. */
function assertRoom(
  root: string,
  scenes: readonly { path: string; dev: number; size: number }[],
): void {
  const { dev: own } = fs.statSync(root);
  const copies = scenes
    .filter(({ dev }) => dev !== own)
    .map(({ size }) => ({ path: '', dev: own, size }));
  for (const [dev, group] of groupBy([...scenes, ...copies], (each) => each.dev)) {
    const sizes = group.map(({ size }) => size);
    const needed = sizes.reduce((sum, size) => (dev === own ? sum + size : Math.max(sum, size)), 0);
    const folder = dirname(join(root, group[0]?.path || '.omoospace'));
    const { bavail, bsize, blocks } = fs.statfsSync(folder);
    // Some network shares report no sizes.
    if (blocks > 0 && bavail * bsize < needed)
      throw new OmoospaceError(
        'unwritable',
        `Relinking needs ${formatBytes(needed)} on the disk of ${folder}, which has ${formatBytes(bavail * bsize)} free.`,
        'Nothing was changed. Free some space, then try again.',
      );
  }
}

/** Tells whether a file is unchanged since the plan, apart from the plan's own rewrites. */
export function unchangedTestFor(workspace: Workspace, all: readonly Rewrites[]) {
  const rewritten = new Set(
    all.flatMap(({ root, planned }) =>
      [...planned.keys()].map((path) => workspace.keyOf(new ProjectFolder(realDisk, root), path)),
    ),
  );
  return (key: string, now: fs.Stats, then: BriefStats) =>
    rewritten.has(key) ? isAsRewritten(now, then) : isAsPlanned(now, then);
}
