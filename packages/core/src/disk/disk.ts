import {
  closeSync,
  type Dirent,
  fstatSync,
  lstatSync,
  promises,
  readdir,
  readdirSync,
  readFileSync,
  readSync,
  statSync,
} from 'node:fs';
import { join } from 'node:path';
import { systemCode } from '../base/error';
import { openPatiently, WITHOUT_WAITING } from './busy';

/** The names in one folder, each list sorted. */
export interface Listing {
  files: string[];
  folders: string[];
  links: string[];
}

/** The file system operations that core uses for reading. Paths are absolute. */
export interface Disk {
  list(path: string): Listing;
  /** The async form of `list`, if the disk supports concurrent reads. */
  listLater?(path: string): Promise<Listing>;
  /**
   * For a caching disk: replaces the listing of a folder that holds only files with a more compact
   * source of the names.
   */
  rememberAs?(path: string, folder: { files: string[] }): void;
  /** The bytes of a small file, or undefined if it has more than `maxBytes`. */
  read(path: string, maxBytes: number): Buffer | undefined;
  /** The async form of `read`, for tiny files. Undefined means that the caller should use `read`. */
  readLater?(path: string): Promise<Buffer | undefined>;
  /** What a path points to, following symbolic links. */
  follow(path: string): 'file' | 'folder' | undefined;
}

/**
 * Windows lists every reparse point as a link, including all files that OneDrive or deduplication
 * manages. Only `lstat` tells them from real links.
 */
function listingKeyOf(folder: string, entry: Dirent): keyof Listing {
  let kind: Pick<Dirent, 'isDirectory' | 'isSymbolicLink'> = entry;
  try {
    if (entry.isSymbolicLink()) kind = lstatSync(join(folder, entry.name));
  } catch (error) {
    if (!systemCode(error)) throw error;
  }
  return kind.isDirectory() ? 'folders' : kind.isSymbolicLink() ? 'links' : 'files';
}

function listingOf(folder: string, entries: readonly Dirent[]): Listing {
  const listing: Listing = { files: [], folders: [], links: [] };
  let last = '';
  let isSorted = true;
  for (let index = 0; index < entries.length; index++) {
    const entry = entries[index] as Dirent;
    isSorted &&= last <= entry.name;
    last = entry.name;
    (entry.isFile() ? listing.files : listing[listingKeyOf(folder, entry)]).push(last);
  }
  // Most systems list in order already, and a sort would copy each list to find that out.
  if (!isSorted) for (const list of [listing.files, listing.folders, listing.links]) list.sort();
  // A grown array has up to 50% spare capacity, and this one lives long, so trim it.
  listing.files = listing.files.slice();
  return listing;
}

const scratch = Buffer.allocUnsafeSlow(4096);

/** A production has thousands of markers of a line or two, and an `fstat` costs more than reading one. */
function readIfSmall(file: number): Buffer | undefined {
  try {
    const length = readSync(file, scratch, 0, scratch.length, 0);
    const isAll = length < scratch.length && readSync(file, scratch, length, 1, length) === 0;
    return isAll ? Buffer.from(scratch.subarray(0, length)) : undefined;
  } catch {
    // The caller's slow path tells a pipe from a real error.
    return undefined;
  }
}

export const realDisk: Disk = {
  list: (path) => listingOf(path, readdirSync(path, { withFileTypes: true })),

  listLater: (path) =>
    new Promise((resolve, reject) =>
      readdir(path, { withFileTypes: true }, (error, entries) =>
        error ? reject(error) : resolve(listingOf(path, entries)),
      ),
    ),

  read(path, maxBytes) {
    const file = openPatiently(path, WITHOUT_WAITING);
    try {
      const bytes = readIfSmall(file);
      if (bytes) return bytes.length > maxBytes ? undefined : bytes;
      const stats = fstatSync(file);
      if (stats.size > maxBytes) return undefined;
      return stats.isFile() || stats.isDirectory() ? readFileSync(file) : Buffer.alloc(0);
    } finally {
      closeSync(file);
    }
  },

  async readLater(path) {
    const file = await promises.open(path, WITHOUT_WAITING);
    try {
      const buffer = Buffer.alloc(scratch.length);
      const { bytesRead: length } = await file.read(buffer, 0, buffer.length, 0);
      const isAll =
        length < buffer.length && (await file.read(buffer, length, 1, length)).bytesRead === 0;
      return isAll ? Buffer.from(buffer.subarray(0, length)) : undefined;
    } finally {
      await file.close();
    }
  },

  follow(path) {
    try {
      return statSync(path).isDirectory() ? 'folder' : 'file';
    } catch (error) {
      if (systemCode(error)) return undefined;
      throw error;
    }
  },
};

export function namesIn(listing: Listing): string[] {
  return listing.files.concat(listing.folders, listing.links);
}

/** The listing of a folder, or undefined if it is not there or cannot be read. */
export function tryList(disk: Disk, path: string): Listing | undefined {
  try {
    return disk.list(path);
  } catch (error) {
    if (systemCode(error)) return undefined;
    throw error;
  }
}

/**
 * Caches listings and file contents for one command. So an edit can later be checked against the
 * exact bytes that it was based on.
 */
export function cachingDisk(disk: Disk): Disk {
  const listings = new Map<string, Listing>();
  const files = new Map<string, Buffer>();
  const compact = new Map<string, { files: string[] }>();
  const known = (path: string) => {
    const names = compact.get(path)?.files;
    return names ? { files: names, folders: [], links: [] } : listings.get(path);
  };
  return {
    rememberAs(path, folder) {
      listings.delete(path);
      compact.set(path, folder);
      disk.rememberAs?.(path, folder);
    },
    read(path, maxBytes) {
      const bytes = files.get(path) ?? disk.read(path, maxBytes);
      if (bytes) files.set(path, bytes);
      return bytes && bytes.length <= maxBytes ? bytes : undefined;
    },
    readLater:
      disk.readLater &&
      (async (path) => {
        const bytes = files.get(path) ?? (await disk.readLater?.(path));
        if (bytes) files.set(path, bytes);
        return bytes;
      }),
    follow: (path) => disk.follow(path),
    listLater:
      disk.listLater &&
      (async (path) => {
        const listing = known(path) ?? (await disk.listLater?.(path)) ?? disk.list(path);
        listings.set(path, listing);
        return listing;
      }),
    list(path) {
      let listing = known(path);
      if (!listing) listings.set(path, (listing = disk.list(path)));
      return listing;
    },
  };
}
