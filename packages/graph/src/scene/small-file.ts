import fs from 'node:fs';
import { systemCode } from '@omoospace/core/base';
import {
  type BriefStats,
  briefStatsOf,
  isSameStamp,
  runDiskCalls,
  WITHOUT_WAITING,
} from '@omoospace/core/disk';

/** All of a file's bytes, and its stats from before they were read. */
export interface SmallFile {
  bytes: Buffer;
  stats: BriefStats;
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
      return isWhole ? { bytes, stats: briefStatsOf(stats) } : undefined;
    } finally {
      await file.close();
    }
  } catch (error) {
    if (systemCode(error)) return undefined;
    throw error;
  }
}

const MAX_BYTES = 2 ** 18;

/**
 * The small files among these, by path, as far as they fit into `room`. On a slow disk many are under
 * way at a time.
 */
export async function loadSmallFiles(
  paths: readonly string[],
  room: Buffer,
): Promise<Map<string, SmallFile>> {
  const loaded = new Map<string, SmallFile>();
  let used = 0;
  const roomFor: RoomFor = (size) =>
    size <= Math.min(MAX_BYTES, room.length - used)
      ? room.subarray(used, (used += size))
      : undefined;
  await runDiskCalls<string, SmallFile | undefined>(paths, {
    now: (path) => loadNow(path, roomFor),
    later: (path) => loadSmallFile(path, roomFor),
    answered: (path, file) => file && loaded.set(path, file),
    // Whoever needs the file opens it again, and reports the error.
    failed: () => undefined,
  });
  return loaded;
}

function loadNow(path: string, roomFor: RoomFor): SmallFile | undefined {
  const file = fs.openSync(path, WITHOUT_WAITING);
  try {
    const stats = fs.fstatSync(file);
    const bytes = stats.isFile() ? roomFor(stats.size) : undefined;
    return bytes && fs.readSync(file, bytes, 0, stats.size, 0) === stats.size
      ? { bytes, stats: briefStatsOf(stats) }
      : undefined;
  } finally {
    fs.closeSync(file);
  }
}
