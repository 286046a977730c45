import fs from 'node:fs';
import { promisify } from 'node:util';
import { isSameStamp } from '@omoospace/core/disk';
import {
  type Change,
  type Edit,
  equalsEdited,
  type Format,
  formatNamed,
  type OpenScene,
  RelinkError,
  repack,
  SceneReadError,
  trialOf,
} from '@omoospace/formats';
import type { SceneExcerpt } from '../scene/excerpts';
import { type SceneFile, withOpenScene } from '../scene/read-scene';
import { VerifiedEdits } from './verified-edits';
import { writeAll } from './write-all';

/** A scene that cannot be parsed throws `RelinkError`. */
const withScene = <T>(
  file: SceneFile,
  use: (scene: OpenScene, stats: fs.Stats) => Promise<T> | T,
) =>
  withOpenScene(file, use).catch((error: unknown) => {
    throw error instanceof SceneReadError ? new RelinkError(error.reason) : error;
  });

/**
 * Throws a `RelinkError` unless the scene can take the changes. It writes nothing. `known` saves
 * opening the scene, if that is unchanged.
 */
export async function tryChanges(
  scene: SceneFile,
  changes: readonly Change[],
  known?: SceneExcerpt,
): Promise<VerifiedEdits | undefined> {
  if (known && isSameStamp(known.stamp, fs.statSync(scene.path))) {
    const format = formatNamed(known.format) as Format;
    return VerifiedEdits.of(
      await trialOf({ format, excerpt: known.excerpt }, changes),
      known.stamp,
    );
  }
  return withScene(scene, async (open, stats) =>
    VerifiedEdits.of(await trialOf(open, changes), stats),
  );
}

/**
 * Writes a scene with some changes to a new file, flushes it, reads it back, and compares all of it. False,
 * with no file, if no link of the scene is among the changes. `look` may throw to stop it.
 */
export function writeChanged(
  scene: SceneFile,
  changes: readonly Change[],
  to: string,
  { look, trial }: { look?: () => Promise<void> | undefined; trial?: VerifiedEdits } = {},
): Promise<boolean> {
  return withScene(scene, async (open, stats) => {
    const { edits } = trial?.fits(stats, open.bytes) ? trial : await trialOf(open, changes);
    if (edits.length === 0) return false;
    const file = await promisify(fs.open)(to, 'wx', 0o600);
    try {
      await writeAll(file, repack(open, edits), look);
      // The disk works while the bytes are compared. Both must end before the file is closed.
      const [flushed, compared] = await Promise.allSettled([
        promisify(fs.fsync)(file),
        fileEqualsEdited({ path: to, name: scene.name ?? scene.path }, open, edits),
      ]);
      if (flushed.status === 'rejected') throw flushed.reason;
      if (compared.status === 'rejected') throw compared.reason;
      if (compared.value) return true;
      throw new RelinkError('its new file did not read back as it was written');
    } finally {
      fs.closeSync(file);
    }
  });
}

/** Whether a scene is `original` with these changes, and with no other. */
export function equalsOriginalWithChanges(
  scene: SceneFile,
  original: SceneFile,
  changes: readonly Change[],
): Promise<boolean> {
  return withScene(original, async (open) =>
    fileEqualsEdited(scene, open, (await trialOf(open, changes)).edits),
  ).catch(falseIfUnfit);
}

function falseIfUnfit(error: unknown): false {
  if (error instanceof RelinkError) return false;
  throw error;
}

function fileEqualsEdited(
  file: SceneFile,
  original: OpenScene,
  edits: readonly Edit[],
): Promise<boolean> {
  return withScene(file, (scene) => equalsEdited(scene, original, edits)).catch(falseIfUnfit);
}
