import { constants, promises } from 'node:fs';
import { systemCode } from '@omoospace/core/base';
import { isSameStamp, type Stamp, stampOf } from '@omoospace/core/disk';

/** Without O_NONBLOCK a pipe that bears a scene's name would hang the command. */
export const WITHOUT_WAITING = constants.O_RDONLY | constants.O_NONBLOCK;

/**
 * Reads a whole file into `scratch` without blocking the thread. Undefined if it does not fit, changed
 * meanwhile, or cannot be read.
 */
export async function loadSmallFile(
  path: string,
  scratch: Buffer,
): Promise<{ bytes: Buffer; stamp: Stamp } | undefined> {
  try {
    const file = await promises.open(path, WITHOUT_WAITING);
    try {
      const stats = await file.stat();
      if (!stats.isFile() || stats.size > scratch.length) return undefined;
      const { bytesRead } = await file.read(scratch, 0, stats.size, 0);
      if (bytesRead < stats.size || !isSameStamp(stats, await file.stat())) return undefined;
      return { bytes: scratch.subarray(0, bytesRead), stamp: stampOf(stats) };
    } finally {
      await file.close();
    }
  } catch (error) {
    if (systemCode(error)) return undefined;
    throw error;
  }
}
