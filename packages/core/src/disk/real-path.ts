import { realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { systemCode } from '../base/error';

/** Where an absolute path leads through all its links, also if its end does not exist yet. */
export function realPathOf(path: string): string {
  try {
    // Only the native one sees through a mapped drive and a short name on Windows.
    return realpathSync.native(path);
  } catch (error) {
    if (!systemCode(error)) throw error;
    return dirname(path) === path ? path : join(realPathOf(dirname(path)), basename(path));
  }
}
