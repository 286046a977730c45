// Files and folders that a change brings into the omoospace whole, such as a new version or an import.
import { createHash } from 'node:crypto';
import { basename, dirname, join } from 'node:path';
import { baseName } from '@omoospace/core/base';
import { abandonedIn, discard, realDisk, stampsOf, temporaryBeside } from '@omoospace/core/disk';

/** A file manager leaves these in any folder that it shows, and makes them again. */
export function isViewerLitter(name: string): boolean {
  return /^(\.DS_Store|Thumbs\.db)$/i.test(name);
}

/** Differs once someone has saved to the file, or into the folder. A move leaves it as it is. */
export function digestOf(absolute: string): string {
  const lines = [...stampsOf(absolute)]
    .filter(([path, stats]) => !stats.isDirectory() && !isViewerLitter(baseName(path)))
    .map(([path, stats]) =>
      stats.isSymbolicLink()
        ? `${path} link`
        : `${path} ${stats.size} ${Math.floor(stats.mtimeMs)}`,
    );
  return createHash('sha256').update(lines.sort().join('\0')).digest('hex').slice(0, 16);
}

/** Hands out hidden names to prepare additions under. That may take an hour, so it happens before the lock. */
export class Preparations {
  private readonly paths: string[] = [];
  private readonly folders = new Map<string, string>();

  /** It lies in the nearest folder that exists, so that it is on the right disk and inherits the right access. */
  for(path: string): string {
    const hidden = temporaryBeside(join(this.existing(dirname(path)), basename(path)));
    this.paths.push(hidden);
    return hidden;
  }

  /** Removes what no step has taken. */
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
