import { closeSync, readFileSync, statSync } from 'node:fs';
import { isLfsPointer, OmoospaceError } from '@omoospace/core/base';
import { chunksAhead, isSameStamp, openPatiently, retryWhileBusy } from '@omoospace/core/disk';
import { type PackedFile, unreadableItem } from './gather-files';

/** A file's bytes. It throws rather than yield a file that is half saved, or only a pointer. */
export async function* readPackedFile(packed: PackedFile): AsyncGenerator<Buffer> {
  const { path, absolute, size } = packed;
  let file: number | undefined;
  try {
    file = openPatiently(absolute);
    for await (const chunk of chunksAhead(file, 0, size)) {
      refusePointer(packed, chunk);
      yield chunk;
    }
    assertUnchanged(packed);
  } catch (error) {
    throw unreadableItem(path, error);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

/** For a file that is small enough to be a pointer. */
export function assertPulled(packed: PackedFile): void {
  try {
    refusePointer(
      packed,
      retryWhileBusy(() => readFileSync(packed.absolute)),
    );
  } catch (error) {
    throw unreadableItem(packed.path, error);
  }
}

function refusePointer({ path, size }: PackedFile, start: Buffer): void {
  if (!isLfsPointer(start, size)) return;
  throw new OmoospaceError(
    'not-found',
    `${path} is a Git LFS pointer, not the media itself.`,
    'Run "git lfs pull", then export again.',
  );
}

/** Checks by path and not by descriptor, since many programs save by renaming a new file over the old. */
export function assertUnchanged({ path, absolute, stamp }: PackedFile): void {
  const now = statSync(absolute);
  if (isSameStamp(now, stamp, true) && now.ino === stamp.ino) return;
  throw new OmoospaceError(
    'unreadable',
    `${path} changed while it was being packed.`,
    'Export again once it is saved.',
  );
}
