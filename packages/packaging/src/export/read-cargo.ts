import { closeSync, readFileSync, statSync } from 'node:fs';
import { OmoospaceError } from '@omoospace/core/base';
import {
  chunksAhead,
  isLfsPointer,
  isSameStamp,
  openPatiently,
  patiently,
} from '@omoospace/core/disk';
import { type CargoFile, unreadableItem } from './cargo';

/** A file's bytes. It throws rather than yield a file that is half saved, or only a pointer. */
export async function* readCargoFile(cargo: CargoFile): AsyncGenerator<Buffer> {
  const { path, absolute, size } = cargo;
  let file: number | undefined;
  try {
    file = openPatiently(absolute);
    for await (const chunk of chunksAhead(file, 0, size)) {
      refusePointer(cargo, chunk);
      yield chunk;
    }
    assertUnchanged(cargo);
  } catch (error) {
    throw unreadableItem(path, error);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

/** For a file that is small enough to be a pointer. */
export function assertPulled(cargo: CargoFile): void {
  try {
    refusePointer(
      cargo,
      patiently(() => readFileSync(cargo.absolute)),
    );
  } catch (error) {
    throw unreadableItem(cargo.path, error);
  }
}

function refusePointer({ path, size }: CargoFile, start: Buffer): void {
  if (!isLfsPointer(start, size)) return;
  throw new OmoospaceError(
    'not-found',
    `${path} is a Git LFS pointer, not the media itself.`,
    'Run "git lfs pull", then export again.',
  );
}

/** By its path, since many programs save by renaming a new file over the old. */
export function assertUnchanged({ path, absolute, stamp }: CargoFile): void {
  const now = statSync(absolute);
  if (isSameStamp(now, stamp, true) && now.ino === stamp.ino) return;
  throw new OmoospaceError(
    'unreadable',
    `${path} changed while it was being packed.`,
    'Export again once it is saved.',
  );
}
