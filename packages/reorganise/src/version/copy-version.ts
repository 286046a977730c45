import fs from 'node:fs';
import { join } from 'node:path';
import { baseName, cannot, OmoospaceError, systemCode } from '@omoospace/core/base';
import {
  changedSince,
  copyAccess,
  copyTree,
  firstUnequal,
  type Interruption,
  type Stamps,
  stampsOf,
  withInterruption,
} from '@omoospace/core/disk';
import type { FileChange } from '@omoospace/core/plan';
import { type Change, RelinkError } from '@omoospace/formats';
import { writeChanged } from '@omoospace/graph';
import { applyChanges, Preparations, type Relocation, succeeds } from '@omoospace/journal';
import { withNextVersion } from './claim';

/** A file or a folder to copy, as the plan saw it. */
export interface Original {
  path: string;
  /** Absolute, with symbolic links resolved. Saving to a copied link would overwrite the old version. */
  real: string;
  stamps: Stamps;
}

export function originalAt(root: string, path: string): Original {
  try {
    const real = fs.realpathSync(join(root, path));
    return { path, real, stamps: stampsOf(real) };
  } catch (error) {
    throw cannot('read', path, error, 'Mend that, then try again.');
  }
}

export interface NextVersion {
  root: string;
  scene: Original;
  /** The files that are named after the scene. */
  others: readonly Original[];
  /** The name that the plan found free. */
  name: string;
  /** The copies to make, the scene last. Undefined if one of the new paths is taken. */
  copiesFor: (name: string) => readonly Relocation[] | undefined;
  outputsFor: (name: string) => readonly Change[];
}

/**
 * Copies everything to hidden names, and only then claims a number. Returns the new name, and notes
 * for the user.
 */
export async function copyVersion(next: NextVersion): Promise<{ name: string; notes: string[] }> {
  const { root, scene, others, copiesFor, outputsFor } = next;
  const preparations = new Preparations();
  const hidden = new Map<string, string>();
  let notes: string[] = [];
  try {
    return await withInterruption(async (interruption) => {
      const prepare = async (original: Original, changes: readonly Change[] = []) => {
        const copy = preparations.for(join(root, original.path));
        await prepareCopy(copy, original, { changes, interruption, isScene: original === scene });
        hidden.set(original.path, copy);
      };
      await prepare(scene, outputsFor(next.name));
      for (const original of others) await prepare(original);
      for (const original of [scene, ...others]) assertUnchanged(original);

      const name = await withNextVersion(join(root, scene.path), async (free) => {
        const copies = copiesFor(free);
        if (!copies) return false;
        const outputs = outputsFor(free);
        if (free !== next.name && outputs.length > 0) await prepare(scene, outputs);
        const changes = copies.map(({ from, to }): FileChange => ({
          kind: 'add',
          path: join(root, to),
          prepared: hidden.get(from) as string,
        }));
        try {
          notes = await applyChanges(`version-up ${baseName(scene.path)}`, changes);
          return true;
        } catch (error) {
          // A program has just saved to one of the names.
          if (error instanceof OmoospaceError && !copiesFor(free)) return false;
          throw error;
        }
      });
      return { name, notes };
    });
  } catch (error) {
    throw cannot(
      'write',
      `a copy of ${scene.path}`,
      error,
      'No version was made. Mend that, then try again.',
    );
  } finally {
    preparations.drop();
  }
}

interface CopyOptions {
  changes: readonly Change[];
  interruption: Interruption;
  isScene: boolean;
}

/** Writes a copy with these changes to the hidden path `copy`. */
export async function prepareCopy(
  copy: string,
  original: Original,
  { changes, interruption, isScene }: CopyOptions,
): Promise<void> {
  const { path, real, stamps } = original;
  try {
    if (changes.length > 0) {
      await writeChanged({ path: real, name: path }, changes, copy, interruption);
      copyAccess(real, copy);
    } else {
      await copyTree(real, copy, stamps, interruption);
      // On a disk with coarse timestamps, only the bytes reveal a second save.
      if ((await firstUnequal(real, copy, stamps, interruption)) !== undefined)
        throw savedMeanwhile(path);
    }
  } catch (error) {
    // The changes worked during planning, so a failure now means that the scene was saved.
    if (error instanceof RelinkError) throw savedMeanwhile(path);
    if (systemCode(error)) assertUnchanged(original);
    throw error;
  }
  assertUnchanged(original);
  makeEditable(copy, stamps, isScene);
}

export function assertUnchanged({ path, real, stamps }: Original): void {
  if (changedSince(real, stamps) !== undefined) throw savedMeanwhile(path);
}

function savedMeanwhile(path: string): OmoospaceError {
  return new OmoospaceError(
    'unwritable',
    `${path} was saved while it was being copied.`,
    'No version was made. Try again once the save is done.',
  );
}

/** Studios make finished versions read-only. The copy must be writable, and dated as by a Save As. */
function makeEditable(copy: string, stamps: Stamps, isScene: boolean): void {
  for (const [path, stamp] of stamps)
    if (!stamp.isSymbolicLink() && !(stamp.mode & 0o200))
      succeeds(() => fs.chmodSync(join(copy, path), stamp.mode | 0o200));
  if (isScene) fs.utimesSync(copy, new Date(), new Date());
}
