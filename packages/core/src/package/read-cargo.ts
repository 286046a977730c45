import { open } from 'node:fs/promises';
import { OmoospaceError } from '../error';
import { type CargoFile, unreadableItem } from './cargo';

const CHUNK_BYTES = 2 ** 20;
const LFS_POINTER = /^version https:\/\/git-lfs\.github\.com\/spec\/v1\r?\n(.+\r?\n)*?oid sha256:/;

/** A file's bytes. It throws rather than yield a file that is half saved, or only a pointer. */
export async function* readCargoFile({
  path,
  absolute,
  size,
  modified,
}: CargoFile): AsyncGenerator<Buffer> {
  const fail = (error: unknown) => Promise.reject(unreadableItem(path, error));
  const file = await open(absolute).catch(fail);
  try {
    let position = 0;
    while (position < size) {
      const { buffer, bytesRead } = await file
        .read(Buffer.allocUnsafe(Math.min(CHUNK_BYTES, size - position)))
        .catch(fail);
      if (bytesRead === 0) break;
      if (size < 1024 && LFS_POINTER.test(buffer.toString('latin1', 0, bytesRead))) {
        throw new OmoospaceError(
          'not-found',
          `${path} is a Git LFS pointer, not the media itself.`,
          'Run "git lfs pull", then export again.',
        );
      }
      position += bytesRead;
      yield buffer.subarray(0, bytesRead);
    }
    const after = await file.stat();
    if (position !== size || after.size !== size || after.mtimeMs !== modified) {
      throw new OmoospaceError(
        'unreadable',
        `${path} changed while it was being packed.`,
        'Export again once it is saved.',
      );
    }
  } finally {
    await file.close();
  }
}
