import {
  closeSync,
  constants,
  fstatSync,
  openSync,
  readdirSync,
  readFileSync,
  statSync,
} from 'node:fs';
import { systemCode } from '../error';

/** The names in one folder, each list sorted. */
export interface Listing {
  files: string[];
  folders: string[];
  links: string[];
}

/** All that core asks of a file system when it reads. Paths are absolute. */
export interface Disk {
  list(path: string): Listing;
  /** The bytes of a small file, or undefined if it has more than `maxBytes`. */
  read(path: string, maxBytes: number): Buffer | undefined;
  /** What is at the end of a path, through any links. */
  follow(path: string): 'file' | 'folder' | undefined;
}

export const realDisk: Disk = {
  list(path) {
    const listing: Listing = { files: [], folders: [], links: [] };
    for (const entry of readdirSync(path, { withFileTypes: true })) {
      if (entry.isDirectory()) listing.folders.push(entry.name);
      else if (entry.isSymbolicLink()) listing.links.push(entry.name);
      else listing.files.push(entry.name);
    }
    listing.files.sort();
    listing.folders.sort();
    listing.links.sort();
    return listing;
  },

  read(path, maxBytes) {
    // Without O_NONBLOCK a pipe that bears a profile's name would hang the command.
    const file = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    try {
      const stats = fstatSync(file);
      if (stats.size > maxBytes) return undefined;
      return stats.isFile() || stats.isDirectory() ? readFileSync(file) : Buffer.alloc(0);
    } finally {
      closeSync(file);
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

/** Lists each folder once, however many steps of a command ask for it. */
export function remembering(disk: Disk): Disk {
  const listings = new Map<string, Listing>();
  return {
    read: (path, maxBytes) => disk.read(path, maxBytes),
    follow: (path) => disk.follow(path),
    list(path) {
      let listing = listings.get(path);
      if (!listing) listings.set(path, (listing = disk.list(path)));
      return listing;
    },
  };
}
