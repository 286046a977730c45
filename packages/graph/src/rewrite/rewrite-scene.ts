import fs from 'node:fs';
import { promisify } from 'node:util';
import {
  type Change,
  type Edit,
  editsFor,
  equalsEdited,
  type OpenScene,
  RelinkError,
  repack,
  SceneReadError,
} from '@omoospace/formats';
import { type SceneFile, withOpenScene } from '../scene/read-scene';
import { VerifiedEdits } from './trial';
import { writeAll } from './write-all';

/** A scene that cannot be parsed throws `RelinkError`. */
const withScene = <T>(
  file: SceneFile,
  use: (scene: OpenScene, stats: fs.Stats) => Promise<T> | T,
) =>
  withOpenScene(file, use).catch((error: unknown) => {
    throw error instanceof SceneReadError ? new RelinkError(error.reason) : error;
  });

/** Throws an `RelinkError` unless the scene can take the changes. It writes nothing. */
export function tryChanges(
  scene: SceneFile,
  changes: readonly Change[],
): Promise<VerifiedEdits | undefined> {
  return withScene(scene, async (open, stats) =>
    VerifiedEdits.of(await editsFor(open, changes), stats, open.bytes),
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
    const edits = trial?.fits(stats, open.bytes) ? trial.edits : await editsFor(open, changes);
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
    fileEqualsEdited(scene, open, await editsFor(open, changes)),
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
