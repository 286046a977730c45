import fs from 'node:fs';
import { cannot, InUseError, OmoospaceError } from '@omoospace/core/base';
import {
  changedSince,
  isTaken,
  keepBeside,
  retryWhileBusy,
  removeStamped,
  renameToFree,
  SCAN_MS,
  type Stamps,
  stampsOf,
  swapIn,
  temporaryBeside,
} from '@omoospace/core/disk';
import type { Container } from '../package/writer';

/** Something that cannot be read as a package is not our export, and has nothing to reuse. */
export function falseIfUnreadable(error: unknown): false {
  if (error instanceof OmoospaceError && !(error instanceof InUseError)) return false;
  throw error;
}

/** The stamps of an unmodified export, which are empty if the path is free. Undefined for anything else. */
async function stampsIfUntouched(path: string, container: Container): Promise<Stamps | undefined> {
  const stamps = stampsOf(path);
  if (stamps.size === 0) return stamps;
  const isUntouched =
    !stamps.get('')?.isSymbolicLink() &&
    (await container.isUntouchedExport(path).catch(falseIfUnreadable));
  return isUntouched ? stamps : undefined;
}

export async function assertReplaceable(target: string, container: Container): Promise<Stamps> {
  const stamps = await stampsIfUntouched(target, container);
  if (stamps) return stamps;
  throw modifiedError(target);
}

function modifiedError(target: string): OmoospaceError {
  return new OmoospaceError(
    'exists',
    `${target} exists and is not an untouched export, so it was kept.`,
    'Move it away, or export to another folder.',
  );
}

/**
 * Renames a new package to `target`. `stamps` are those of the export that is there now. If someone
 * saves into the old export meanwhile, returns the path where their files are kept.
 */
export function replaceExport(fresh: string, target: string, stamps: Stamps): string | undefined {
  const assertUntouched = () => {
    if (changedSince(target, stamps) !== undefined) throw modifiedError(target);
  };
  try {
    assertUntouched();
    if (!isTaken(target)) return void renameToFree(fresh, target);
    // A rename replaces a file atomically. An old folder has to be moved aside first.
    if (stamps.get('')?.isDirectory())
      return removeOldExport(swapIn(fresh, target), target, stamps);
    return void retryWhileBusy(() => (assertUntouched(), fs.renameSync(fresh, target)), SCAN_MS);
  } catch (error) {
    throw cannot('write', target, error, 'Mend that, or export to another folder.');
  }
}

/** For an old folder that a killed run left beside the export that replaced it. */
export async function removeAbandoned(old: string, target: string, container: Container) {
  const stamps = await stampsIfUntouched(old, container);
  return stamps ? removeOldExport(old, target, stamps) : keepBeside(old, target);
}

function removeOldExport(old: string, target: string, stamps: Stamps): string | undefined {
  if (changedSince(old, stamps, true) !== undefined) return keepBeside(old, target);
  // Rename first, so that an interrupted removal leaves nothing that looks complete.
  const removing = temporaryBeside(target);
  renameToFree(old, removing);
  return removeStamped(removing, stamps) ? undefined : keepBeside(removing, target);
}
