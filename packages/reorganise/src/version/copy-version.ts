import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { cannot, OmoospaceError, systemCode } from '@omoospace/core/base/error';
import { discard } from '@omoospace/core/disk/busy';
import { flushFolder } from '@omoospace/core/disk/flush';
import { withInterruption } from '@omoospace/core/disk/interruption';
import { copyTree, firstUnequal } from '@omoospace/core/disk/move';
import { changedSince, removeStamped, type Stamps, stampsOf } from '@omoospace/core/disk/stamps';
import { renameToFree } from '@omoospace/core/disk/swap';
import { abandonedIn, temporaryBeside } from '@omoospace/core/disk/temporary';
import type { Relocation } from '../move/relocations';
import { succeeds } from '../move/twin';
import { withNextVersion } from './claim';

/** A file or a folder to copy, as the plan saw it. */
export interface Original {
  path: string;
  /** Absolute, and through any link: a copy of a link would be saved into the old version. */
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

/**
 * Copies all under hidden names, and only then takes a number. `copiesFor` gives each original's
 * new path with the scene's last, or nothing if one of them is taken. Gives the new name.
 */
export async function copyVersion(
  root: string,
  scene: string,
  originals: readonly Original[],
  copiesFor: (name: string) => readonly Relocation[] | undefined,
): Promise<string> {
  const hidden = new Map(originals.map(({ path }) => [path, temporaryBeside(join(root, path))]));
  const hiddenOf = (path: string) => hidden.get(path) as string;
  const assertUnsaved = ({ path, real, stamps }: Original) => {
    if (changedSince(real, stamps) !== undefined) throw savedMeanwhile(path);
  };
  try {
    return await withInterruption(async (interruption) => {
      for (const folder of new Set([...hidden.values()].map((path) => dirname(path))))
        for (const { path, purpose } of abandonedIn(folder)) if (purpose === 'tmp') discard(path);
      for (const original of originals) {
        const { path, real, stamps } = original;
        await copyTree(real, hiddenOf(path), stamps, interruption).catch((error: unknown) => {
          if (systemCode(error)) assertUnsaved(original);
          throw error;
        });
      }
      // A disk with coarse times shows a second save only in the bytes.
      for (const { path, real, stamps } of originals)
        if ((await firstUnequal(real, hiddenOf(path), stamps, interruption)) !== undefined)
          throw savedMeanwhile(path);
      originals.forEach(assertUnsaved);
      for (const { path, stamps } of originals) openForWork(hiddenOf(path), stamps, path === scene);

      return withNextVersion(join(root, scene), (name) => {
        const copies = copiesFor(name);
        return !!copies && bringOut(copies.map(({ from, to }) => [hiddenOf(from), join(root, to)]));
      });
    });
  } catch (error) {
    throw cannot(
      'write',
      `a copy of ${scene}`,
      error,
      'No version was made. Mend that, then try again.',
    );
  } finally {
    for (const path of hidden.values()) discard(path);
  }
}

function savedMeanwhile(path: string): OmoospaceError {
  return new OmoospaceError(
    'unwritable',
    `${path} was saved while it was being copied.`,
    'No version was made. Try again once the save is done.',
  );
}

/** Studios lock a finished version. Its copy is there to be saved, and is dated as a Save As would be. */
function openForWork(copy: string, stamps: Stamps, isScene: boolean): void {
  for (const [path, stamp] of stamps)
    if (!stamp.isSymbolicLink() && !(stamp.mode & 0o200n))
      succeeds(() => fs.chmodSync(join(copy, path), Number(stamp.mode) | 0o200));
  if (isScene) fs.utimesSync(copy, new Date(), new Date());
}

/** Gives each hidden copy its name, or none of them. False if a program has just saved to one. */
function bringOut(copies: readonly (readonly [hidden: string, path: string])[]): boolean {
  const done: { hidden: string; path: string; stamps: Stamps }[] = [];
  try {
    for (const [hidden, path] of copies) {
      const stamps = stampsOf(hidden);
      fs.mkdirSync(dirname(path), { recursive: true });
      // Unlike a rename, a link never replaces what has just been saved there.
      if (succeeds(() => fs.linkSync(hidden, path))) discard(hidden);
      else renameToFree(hidden, path);
      done.push({ hidden, path, stamps });
    }
  } catch (error) {
    const saved = done.find(({ path, stamps }) => changedSince(path, stamps, true) !== undefined);
    if (systemCode(error) !== 'EEXIST' || saved) {
      for (const { path, stamps } of done) removeStamped(path, stamps);
      throw saved ? savedMeanwhile(basename(saved.path)) : error;
    }
    for (const { hidden, path } of done) renameToFree(path, hidden);
    return false;
  }
  for (const folder of new Set(copies.map(([, path]) => dirname(path)))) flushFolder(folder);
  return true;
}
