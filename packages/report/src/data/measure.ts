import { promises, type Stats, statSync } from 'node:fs';
import { sep } from 'node:path';
import { baseName, childPath, isWithin, parentPath, systemCode } from '@omoospace/core/base';
import { OWN_FOLDER, runDiskCalls, TRASH, walk } from '@omoospace/core/disk';
import { isProfileName } from '@omoospace/core/names';
import type { OmoospaceConfig } from '@omoospace/core/scan';
import { ORIGINALS } from '@omoospace/journal';

export interface Measure {
  bytes: number;
  /** In milliseconds. For a folder, the time of the newest file in it. */
  modified: number;
  /** For a symbolic link, the size of its target. */
  linkedBytes?: number;
}

/** How many bytes a file has when it is read. */
export const lengthOf = (measure?: Measure) => measure?.linkedBytes ?? measure?.bytes;

export interface MeasuredFolder extends Measure {
  path: string;
  files: Map<string, Measure>;
  folders: MeasuredFolder[];
}

interface Unmeasured {
  folder: MeasuredFolder;
  /** The folder's absolute path. */
  absolute: string;
  name: string;
  isLink?: boolean;
}

/** These belong to the repository, and can be far larger than an omoospace at its root. */
const REPOSITORY_FOLDER = /^(\.git|\.nx|node_modules)$/;

/** What a purge empties. Our other files, such as caches and journals, change with every command and are left out. */
const PURGED = [TRASH, ORIGINALS];
const isMeasured = (folder: string) =>
  !isWithin(folder, OWN_FOLDER) ||
  PURGED.some((each) => isWithin(folder, each) || isWithin(each, folder));
const holdsOurFiles = (folder: string) =>
  isWithin(folder, OWN_FOLDER) && PURGED.some((each) => isWithin(each, folder));

/** The size and time of every file, also in the folders that the scan leaves out. No file is opened. */
export class Measures {
  readonly top = folderAt('');
  readonly unreadable: string[] = [];
  private readonly folders = new Map<string, MeasuredFolder>();

  static async of(config: OmoospaceConfig): Promise<Measures> {
    const measures = new Measures();
    await measures.measureFiles(await measures.listFolders(config));
    for (const folder of [...measures.folders.values()].reverse())
      for (const { bytes, modified } of [...folder.files.values(), ...folder.folders]) {
        folder.bytes += bytes;
        folder.modified = Math.max(folder.modified, modified);
      }
    return measures;
  }

  /** Takes a file or a folder. Undefined if it was removed after the scan. */
  at(path: string): Measure | undefined {
    return this.folders.get(parentPath(path))?.files.get(baseName(path)) ?? this.folders.get(path);
  }

  readonly modifiedAt = (path: string) => this.at(path)?.modified;

  /** Lists parents first. Returns the files that are still to be measured. */
  private async listFolders({ disk, root, places }: OmoospaceConfig): Promise<Unmeasured[]> {
    const { sources, contents, imports, references, staged } = places;
    const kept = [contents, imports, references, staged];
    const mainPaths = [sources, ...kept];
    const files: Unmeasured[] = [];
    await walk<MeasuredFolder>(disk, root, [['', this.top]], {
      listed: ({ path, absolute, state: folder }, listing, enter) => {
        const isOwn =
          path === '' || path === sources || kept.some((place) => isWithin(path, place));
        // Another omoospace has a report of its own.
        if (!isOwn && listing.files.some(isProfileName)) return;
        this.folders.set(path, folder);
        const children = listing.folders.filter(
          (name) => !REPOSITORY_FOLDER.test(name) && isMeasured(childPath(path, name)),
        );
        for (const name of holdsOurFiles(path) ? [] : listing.files)
          files.push({ folder, absolute, name });
        for (const name of listing.links) {
          const isMain = mainPaths.some((main) => isWithin(main, childPath(path, name)));
          const target = disk.follow(absolute + sep + name);
          if (target === 'file') files.push({ folder, absolute, name, isLink: true });
          else if (target && isMain) children.push(name);
        }
        folder.folders = children.map((name) => folderAt(childPath(path, name)));
        for (const child of folder.folders) enter(baseName(child.path), child);
      },
      failed: ({ path }) => void this.unreadable.push(path),
    });
    this.unreadable.sort();
    return files;
  }

  private measureFiles(files: readonly Unmeasured[]): Promise<void> {
    return runDiskCalls<Unmeasured, Stats>(files, {
      now: ({ absolute, name }) => statSync(absolute + sep + name),
      later: ({ absolute, name }) => promises.stat(absolute + sep + name),
      // A symlink counts as 0 bytes, since its target is stored elsewhere.
      answered: ({ folder, name, isLink }, { size, mtimeMs }) =>
        folder.files.set(
          name,
          isLink
            ? { bytes: 0, modified: mtimeMs, linkedBytes: size }
            : { bytes: size, modified: mtimeMs },
        ),
      failed(_, error) {
        // A render may replace its frames while they are measured.
        if (!systemCode(error)) throw error;
      },
    });
  }
}

function folderAt(path: string): MeasuredFolder {
  return { path, bytes: 0, modified: 0, files: new Map(), folders: [] };
}
