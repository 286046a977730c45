import fs from 'node:fs';
import { systemCode } from '@omoospace/core/base';
import { type FileState, isSameStamp, runDiskCalls, stateOf } from '@omoospace/core/disk';

/** Without O_NONBLOCK a pipe that bears a scene's name would hang the command. */
export const WITHOUT_WAITING = fs.constants.O_RDONLY | fs.constants.O_NONBLOCK;

/** All of a file's bytes, and its stats from before they were read. */
export interface SmallFile {
  bytes: Buffer;
  stats: FileState;
}

/** Gives a buffer of a file's size, or nothing for a file that is too large. */
type RoomFor = (size: number) => Buffer | undefined;

/** Does not block the thread. Undefined if the file does not fit, changed meanwhile, or cannot be read. */
export async function loadSmallFile(
  path: string,
  roomFor: RoomFor,
): Promise<SmallFile | undefined> {
  try {
    const file = await fs.promises.open(path, WITHOUT_WAITING);
    try {
      const stats = await file.stat();
      const bytes = stats.isFile() ? roomFor(stats.size) : undefined;
      if (!bytes) return undefined;
      const { bytesRead } = await file.read(bytes, 0, stats.size, 0);
      const isWhole = bytesRead === stats.size && isSameStamp(stats, await file.stat());
      return isWhole ? { bytes, stats: stateOf(stats) } : undefined;
    } finally {
      await file.close();
    }
  } catch (error) {
    if (systemCode(error)) return undefined;
    throw error;
  }
}

const MAX_BYTES = 2 ** 18;

const newBuffer: RoomFor = (size) => (size <= MAX_BYTES ? Buffer.allocUnsafe(size) : undefined);

/** The small files among these, by path. On a slow disk many are under way at a time. */
export async function loadSmallFiles(paths: readonly string[]): Promise<Map<string, SmallFile>> {
  const loaded = new Map<string, SmallFile>();
  await runDiskCalls<string, SmallFile | undefined>(paths, {
    now: loadNow,
    later: (path) => loadSmallFile(path, newBuffer),
    answered: (path, file) => file && loaded.set(path, file),
    // Whoever needs the file opens it again, and reports the error.
    failed: () => undefined,
  });
  return loaded;
}

function loadNow(path: string): SmallFile | undefined {
  const file = fs.openSync(path, WITHOUT_WAITING);
  try {
    const stats = fs.fstatSync(file);
    const bytes = stats.isFile() ? newBuffer(stats.size) : undefined;
    return bytes && fs.readSync(file, bytes, 0, stats.size, 0) === stats.size
      ? { bytes, stats: stateOf(stats) }
      : undefined;
  } finally {
    fs.closeSync(file);
  }
}
