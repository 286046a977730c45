// The only code that puts new bytes under the name of a user's scene.
import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { OmoospaceError } from '@omoospace/core/base';
import {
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
import { backwards, isChanged, type Trial, Unfit, writeChanged } from '@omoospace/links';
import { originalOf } from './originals';
import type { Relink } from './steps';
import { keep, settle } from './twin';

/** Sync tools see a change, and the scene's renders do not all turn stale. */
const LATER_SECONDS = 2;

export const SAVED_MEANWHILE = 'it was saved meanwhile';

/** A scene's new file, which is on the disk beside it, and the scene as it was before it was read. */
export interface Rewritten extends SceneStamps {
  fresh: string;
  hasAcl?: boolean;
}

/** A scene as the plan saw it. */
export interface Foreseen {
  stats: fs.Stats;
  trial?: Trial;
}

interface SceneStamps {
  stamps: Stamps;
  /** Whether it was saved so lately that its time may not show another save. */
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
  planned?: Foreseen,
  hasAcl?: boolean,
): Promise<Rewritten | undefined> {
  const path = join(root, step.path);
  const sceneStamps = stampScene(path);
  const stats = fs.lstatSync(path);
  const fresh = temporaryBeside(path);
  if (planned && !isAsPlanned(stats, planned.stats)) throw new Unfit(SAVED_MEANWHILE);
  try {
    if (!(await writeChanged({ path }, step.changes, fresh, { look, trial: planned?.trial })))
      return undefined;
    settle(fresh, path, LATER_SECONDS, hasAcl);
    return { ...sceneStamps, fresh, hasAcl };
  } catch (error) {
    discard(fresh);
    throw explained(error, path, sceneStamps);
  }
}

/** Puts the new file in the scene's place. Gives the path of anything that had to be kept. */
export async function relinkScene(
  root: string,
  step: Relink,
  rewritten: Rewritten | undefined,
): Promise<string | undefined> {
  if (!rewritten) return undefined;
  const path = join(root, step.path);
  const original = originalOf(root, step);
  const { fresh } = rewritten;
  try {
    keep(path, original, rewritten.hasAcl);
    const isWhatWasRead = (aside: string) =>
      isChanged({ path: fresh, name: path }, { path: aside, name: path }, step.changes);
    return await swap(path, rewritten, fresh, isWhatWasRead);
  } catch (error) {
    discard(original);
    throw explained(error, path, rewritten);
  } finally {
    discard(fresh);
  }
}

/** A scene that is half saved only seems damaged. */
function explained(error: unknown, path: string, { stamps }: SceneStamps): unknown {
  return error instanceof Unfit && changedSince(path, stamps, true) !== undefined
    ? new Unfit(SAVED_MEANWHILE)
    : error;
}

/** A move to another disk may round a file's time. */
export function isAsPlanned(now: fs.Stats, planned: fs.Stats): boolean {
  if (now.dev === planned.dev) return isSameStamp(now, planned, true);
  return now.size === planned.size && Math.abs(now.mtimeMs - planned.mtimeMs) <= 2000;
}

/** A disk that keeps only whole seconds may round by two. */
export function isAsRewritten({ mtimeMs }: fs.Stats, planned: fs.Stats): boolean {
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
  const fresh = temporaryBeside(path);
  const { stamps } = sceneStamps;
  const isOurs = (scene: string) =>
    isChanged({ path: scene, name: path }, { path: original, name: path }, step.changes);
  // It may be the last copy that opens.
  const spare = () =>
    isTaken(original) ? keepBeside(original, join(root, OWN_FOLDER, basename(path))) : undefined;
  if (!stamps.get('')?.isFile()) return spare();
  try {
    const isDone = isTaken(original) && (await firstUnequal(path, original, stamps)) === undefined;
    let isAtHand = !isDone && isTaken(original) && (await isOurs(path));
    const check = isAtHand ? isOurs : undefined;
    // It becomes the original first, so that a run which is cut off never reverses it twice.
    if (!isDone && !isAtHand) isAtHand = await makeOriginal(root, step, { look });
    if (isAtHand) keep(original, fresh);
    const kept = isAtHand ? await swap(path, sceneStamps, fresh, check) : undefined;
    discard(original);
    return kept;
  } catch (error) {
    if (error instanceof Unfit && error.message !== SAVED_MEANWHILE) return spare();
    throw error;
  } finally {
    discard(fresh);
  }
}

/** Writes the scene as it is now, but with its links reversed, as its original. False if it has none of them. */
export async function makeOriginal(
  root: string,
  step: Relink,
  { look }: Partial<Interruption> = {},
): Promise<boolean> {
  const path = join(root, step.path);
  const original = originalOf(root, step);
  const draft = temporaryBeside(original);
  makeFolders(dirname(original));
  try {
    if (!(await writeChanged({ path }, backwards(step.changes), draft, { look }))) return false;
    settle(draft, path, LATER_SECONDS);
    renamePatiently(draft, original);
    return true;
  } finally {
    discard(draft);
  }
}

/**
 * The scene steps aside first, so that no save by its path can land on what is about to go. Where
 * it was saved lately, `isSame` reads it again.
 */
async function swap(
  path: string,
  sceneStamps: SceneStamps,
  fresh: string,
  isSame?: (aside: string) => Promise<boolean>,
) {
  const { stamps } = sceneStamps;
  const aside = temporaryBeside(path, 'old');
  renamePatiently(path, aside);
  try {
    const isSaved =
      changedSince(aside, stamps, true) !== undefined ||
      (sceneStamps.isRecent && isSame && !(await isSame(aside)));
    if (isSaved) throw new Unfit(SAVED_MEANWHILE);
    renameToFree(fresh, path);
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
