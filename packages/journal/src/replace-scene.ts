// The only code that puts new bytes under the name of a user's scene.
import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { OmoospaceError } from '@omoospace/core/base';
import {
  type BriefStats,
  changedSince,
  discard,
  firstUnequal,
  type Interruption,
  isRecent,
  isSameStamp,
  isTaken,
  keepBeside,
  makeFolders,
  OWN_FOLDER,
  putBack,
  removeStamped,
  renamePatiently,
  renameToFree,
  type Stamps,
  stampsOf,
  temporaryBeside,
} from '@omoospace/core/disk';
import { backwards, RelinkError } from '@omoospace/formats';
import { equalsOriginalWithChanges, type VerifiedEdits, writeChanged } from '@omoospace/graph';
import { originalOf } from './originals';
import type { Relink } from './steps';
import { linkOrCopy, copyMetadata } from './copy-file';

/** Added to a rewritten scene's mtime: enough for sync tools to notice, too little to make its renders stale. */
const LATER_SECONDS = 2;

export const SAVED_MEANWHILE = 'it was saved meanwhile';

/** A scene's rewritten file, which is beside it on disk, and the scene's stamps from before it was read. */
export interface Rewritten extends SceneStamps {
  newFile: string;
  hasAcl?: boolean;
}

/** A scene as the plan saw it. */
export interface PlannedScene {
  stats: BriefStats;
  trial?: VerifiedEdits;
}

interface SceneStamps {
  stamps: Stamps;
  /** Whether the scene was saved so recently that another save might not change its mtime. */
  isRecent: boolean;
}

function stampScene(path: string): SceneStamps {
  const now = Date.now();
  const stamps = stampsOf(path);
  const own = stamps.get('');
  return { stamps, isRecent: own !== undefined && isRecent(own, now) };
}

/** Undefined if the scene has none of the links. */
export async function rewriteBeside(
  root: string,
  step: Relink,
  { look }: Interruption,
  planned?: PlannedScene,
  hasAcl?: boolean,
): Promise<Rewritten | undefined> {
  const path = join(root, step.path);
  const sceneStamps = stampScene(path);
  const stats = fs.lstatSync(path);
  const newFile = temporaryBeside(path);
  if (planned && !isAsPlanned(stats, planned.stats)) throw new RelinkError(SAVED_MEANWHILE);
  try {
    if (!(await writeChanged({ path }, step.changes, newFile, { look, trial: planned?.trial })))
      return undefined;
    copyMetadata(newFile, path, LATER_SECONDS, hasAcl);
    return { ...sceneStamps, newFile, hasAcl };
  } catch (error) {
    discard(newFile);
    throw blameConcurrentSave(error, path, sceneStamps);
  }
}

/** Replaces the scene with the new file. Returns the path of any file that had to be kept. */
export async function relinkScene(
  root: string,
  step: Relink,
  rewritten: Rewritten | undefined,
  needsNoAcl?: boolean,
): Promise<string | undefined> {
  if (!rewritten) return undefined;
  const path = join(root, step.path);
  const original = originalOf(root, step);
  const { newFile } = rewritten;
  try {
    makeFolders(dirname(original), needsNoAcl);
    linkOrCopy(path, original, rewritten.hasAcl);
    const isWhatWasRead = (aside: string) =>
      equalsOriginalWithChanges(
        { path: newFile, name: path },
        { path: aside, name: path },
        step.changes,
      );
    return await swap(path, rewritten, newFile, isWhatWasRead);
  } catch (error) {
    discard(original);
    throw blameConcurrentSave(error, path, rewritten);
  } finally {
    discard(newFile);
  }
}

/** A scene that is being saved only looks damaged, so report the save instead. */
function blameConcurrentSave(error: unknown, path: string, { stamps }: SceneStamps): unknown {
  return error instanceof RelinkError && changedSince(path, stamps, true) !== undefined
    ? new RelinkError(SAVED_MEANWHILE)
    : error;
}

/** A move to another disk may round a file's time. */
export function isAsPlanned(now: fs.Stats, planned: BriefStats): boolean {
  if (now.dev === planned.dev) return isSameStamp(now, planned, true);
  return now.size === planned.size && Math.abs(now.mtimeMs - planned.mtimeMs) <= 2000;
}

/** A disk that keeps only whole seconds may round by two. */
export function isAsRewritten({ mtimeMs }: BriefStats, planned: BriefStats): boolean {
  const slack = mtimeMs % 1000 === 0 ? 2000 : 20;
  return Math.abs(mtimeMs - planned.mtimeMs - 1000 * LATER_SECONDS) <= slack;
}

/** Brings the original back. If the scene was saved since, its own links are reversed instead. */
export async function restoreScene(
  root: string,
  step: Relink,
  { look }: Interruption,
): Promise<string | undefined> {
  const path = join(root, step.path);
  const original = originalOf(root, step);
  const sceneStamps = stampScene(path);
  const newFile = temporaryBeside(path);
  const { stamps } = sceneStamps;
  const isOurs = (scene: string) =>
    equalsOriginalWithChanges(
      { path: scene, name: path },
      { path: original, name: path },
      step.changes,
    );
  // The original may be the last copy that opens.
  const keepOriginal = () =>
    isTaken(original) ? keepBeside(original, join(root, OWN_FOLDER, basename(path))) : undefined;
  if (!stamps.get('')?.isFile()) return keepOriginal();
  try {
    const isDone = isTaken(original) && (await firstUnequal(path, original, stamps)) === undefined;
    let hasOriginal = !isDone && isTaken(original) && (await isOurs(path));
    const check = hasOriginal ? isOurs : undefined;
    // The reversed scene is saved as the original first, so that a run that is cut off never reverses twice.
    if (!isDone && !hasOriginal) hasOriginal = await makeOriginal(root, step, { look });
    if (hasOriginal) linkOrCopy(original, newFile);
    const kept = hasOriginal ? await swap(path, sceneStamps, newFile, check) : undefined;
    discard(original);
    return kept;
  } catch (error) {
    if (error instanceof RelinkError && error.message !== SAVED_MEANWHILE) return keepOriginal();
    throw error;
  } finally {
    discard(newFile);
  }
}

/** Creates the original from the current scene, by reversing its links. False if it has none of the links. */
export async function makeOriginal(
  root: string,
  step: Relink,
  { look }: Partial<Interruption> = {},
): Promise<boolean> {
  const path = join(root, step.path);
  const original = originalOf(root, step);
  const temporary = temporaryBeside(original);
  makeFolders(dirname(original));
  try {
    if (!(await writeChanged({ path }, backwards(step.changes), temporary, { look }))) return false;
    copyMetadata(temporary, path, LATER_SECONDS);
    renamePatiently(temporary, original);
    return true;
  } finally {
    discard(temporary);
  }
}

/**
 * The scene is renamed aside first, so that a concurrent save cannot go into the file that will be
 * deleted. If the scene was saved recently, `isSame` reads it again.
 */
async function swap(
  path: string,
  sceneStamps: SceneStamps,
  newFile: string,
  isSame?: (aside: string) => Promise<boolean>,
) {
  const { stamps } = sceneStamps;
  const aside = temporaryBeside(path, 'old');
  renamePatiently(path, aside);
  try {
    const isSaved =
      changedSince(aside, stamps, true) !== undefined ||
      (sceneStamps.isRecent && isSame && !(await isSame(aside)));
    if (isSaved) throw new RelinkError(SAVED_MEANWHILE);
    renameToFree(newFile, path);
  } catch (error) {
    const kept = putBack(aside, path);
    if (!kept) throw error;
    throw new OmoospaceError(
      'unwritable',
      `${path} was saved meanwhile. What it held before is now ${kept}.`,
      '',
    );
  }
  return removeStamped(aside, stamps) ? undefined : keepBeside(aside, path);
}
