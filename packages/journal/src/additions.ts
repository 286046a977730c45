// Files and folders that a change brings into the omoospace whole, such as a new version or an import.
import { createHash } from 'node:crypto';
import { basename, dirname, join } from 'node:path';
import { baseName } from '@omoospace/core/base';
import { abandonedIn, discard, realDisk, stampsOf, temporaryBeside } from '@omoospace/core/disk';
import type { Addition } from './steps';

/** A file manager leaves these in any folder that it shows, and makes them again. */
export function isFileManagerJunk(name: string): boolean {
  return /^(\.DS_Store|Thumbs\.db)$/i.test(name);
}

/** Changes when someone saves to the file or into the folder, but not on a move. */
export function digestOf(absolute: string): string {
  const lines = [...stampsOf(absolute)]
    .filter(([path, stats]) => !stats.isDirectory() && !isFileManagerJunk(baseName(path)))
    .map(([path, stats]) =>
      stats.isSymbolicLink()
        ? `${path} link`
        : `${path} ${stats.size} ${Math.floor(stats.mtimeMs)}`,
    );
  return createHash('sha256').update(lines.sort().join('\0')).digest('hex').slice(0, 16);
}

/** The step that brings in what lies at the absolute path `prepared`. */
export const additionOf = (path: string, prepared: string): Addition => ({
  do: 'add',
  path,
  stamp: digestOf(prepared),
});

/** Hands out hidden names to prepare additions under. Preparing may take an hour, so it precedes the lock. */
export class Preparations {
  private readonly paths: string[] = [];
  private readonly folders = new Map<string, string>();

  /**
   * The name is in the nearest existing folder, so the addition is on the right disk and inherits the
   * right access.
   */
  for(path: string): string {
    const hidden = temporaryBeside(join(this.existing(dirname(path)), basename(path)));
    this.paths.push(hidden);
    return hidden;
  }

  /** Removes the prepared files that no step has used. */
  drop(): void {
    for (const path of this.paths.splice(0)) discard(path);
  }

  private existing(folder: string): string {
    let found = this.folders.get(folder);
    if (found !== undefined) return found;
    if (realDisk.follow(folder) === 'folder' || dirname(folder) === folder) {
      for (const { path, purpose } of abandonedIn(folder)) if (purpose === 'tmp') discard(path);
      found = folder;
    } else found = this.existing(dirname(folder));
    this.folders.set(folder, found);
    return found;
  }
}
