import fs from 'node:fs';
import { cannot, InUseError, OmoospaceError } from '@omoospace/core/base';
import {
  changedSince,
  isTaken,
  keepBeside,
  patiently,
  removeStamped,
  renameToFree,
  SCAN_MS,
  type Stamps,
  stampsOf,
  swapIn,
  temporaryBeside,
} from '@omoospace/core/disk';
import type { Container } from '../package/writer';

/** What cannot be read as a package is not ours, and holds nothing that we could keep. */
export function falseIfUnreadable(error: unknown): false {
  if (error instanceof OmoospaceError && !(error instanceof InUseError)) return false;
  throw error;
}

/** The stamps of an export that nobody has changed, or of nothing. Undefined for anything else. */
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
  throw touched(target);
}

function touched(target: string): OmoospaceError {
  return new OmoospaceError(
    'exists',
    `${target} exists and is not an untouched export, so it was kept.`,
    'Move it away, or export to another folder.',
  );
}

/**
 * Gives a new package its name. `stamps` are those of the export that has it now. If someone saves
 * into that one even as it goes, this gives the path where their files are kept.
 */
export function replaceExport(fresh: string, target: string, stamps: Stamps): string | undefined {
  const assertUntouched = () => {
    if (changedSince(target, stamps) !== undefined) throw touched(target);
  };
  try {
    assertUntouched();
    if (!isTaken(target)) return void renameToFree(fresh, target);
    // A rename replaces a file in one step. An old folder has to step aside first.
    if (stamps.get('')?.isDirectory()) return retire(swapIn(fresh, target), target, stamps);
    return void patiently(() => (assertUntouched(), fs.renameSync(fresh, target)), SCAN_MS);
  } catch (error) {
    throw cannot('write', target, error, 'Mend that, or export to another folder.');
  }
}

/** For an old folder that a killed run left beside the export that replaced it. */
export async function retireAbandoned(old: string, target: string, container: Container) {
  const stamps = await stampsIfUntouched(old, container);
  return stamps ? retire(old, target, stamps) : keepBeside(old, target);
}

function retire(old: string, target: string, stamps: Stamps): string | undefined {
  if (changedSince(old, stamps, true) !== undefined) return keepBeside(old, target);
  // Renamed first, so that a removal that is cut off leaves nothing that looks whole.
  const doomed = temporaryBeside(target);
  renameToFree(old, doomed);
  return removeStamped(doomed, stamps) ? undefined : keepBeside(doomed, target);
}
