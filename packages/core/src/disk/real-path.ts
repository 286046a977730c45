import { realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { systemCode } from '../base/error';

/** Resolves the symbolic links in an absolute path, even if its last segments do not exist yet. */
export function realPathOf(path: string): string {
  try {
    // Only the native version resolves mapped drives and short names on Windows.
    return realpathSync.native(path);
  } catch (error) {
    if (!systemCode(error)) throw error;
    return dirname(path) === path ? path : join(realPathOf(dirname(path)), basename(path));
  }
}
