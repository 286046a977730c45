import { join } from 'node:path';
import { globTest } from '../base/globs';
import { picomatch } from '../base/libraries';
import { childPath, segmentsOf } from '../base/paths';
import { nearest } from '../base/spelling';
import { type Disk, type Listing, namesIn, tryList } from '../disk/disk';
import { isSkippedFolder, leftover } from '../names/leftovers';

// A suggestion compares with each name of a folder, so only the first few misses get one.
const MAX_SUGGESTIONS = 100;

/** How a glob treats the files and folders that the scan skips. */
export interface GlobReach {
  /** Whether globs may not pick single files from a folder. If any file matches, the whole folder does. */
  isClosed(path: string): boolean;
  /** The name by which a file is matched. */
  nameOf(name: string): string;
}

/**
 * Finds the files and folders that a profile's items name. It compares with listings and never asks
 * the disk whether a path exists, so a wrong letter case fails on every system alike.
 */
export class ItemFinder {
  private readonly names = new Map<string, Map<string, string>>();
  private suggestions = 0;

  constructor(
    private readonly disk: Disk,
    private readonly root: string,
    /** If given, globs also match dot files, litter and tool folders. */
    private readonly reach?: GlobReach,
  ) {}

  /** The paths that an item matches. An item that exists literally is not a glob: `Take [2].mov`. */
  *matches(item: string): Generator<string> {
    const literal = this.exact(item);
    if (literal !== undefined) return void (yield literal);
    const { isGlob, base, glob } = picomatch().scan(item, { nonegate: true, unescape: true });
    const start = isGlob ? this.exact(base) : undefined;
    if (start === undefined) return;
    const isMatch = globTest(glob.normalize('NFC'), {
      nonegate: true,
      dot: this.reach !== undefined,
    });
    yield* this.walk(start, '', glob.includes('**') ? Infinity : glob.split('/').length, isMatch);
  }

  isLiteral(item: string): boolean {
    return this.exact(item) !== undefined;
  }

  exists(item: string): boolean {
    return !this.matches(item).next().done;
  }

  /** An existing path that a missing one probably misspells. */
  suggest(item: string): string | undefined {
    if (++this.suggestions > MAX_SUGGESTIONS) return undefined;
    return this.descend(item, (names, name) => names.get(name) ?? nearest(name, names.values()));
  }

  private exact(item: string): string | undefined {
    return this.descend(item, (names, name) => names.get(name));
  }

  private descend(
    item: string,
    choose: (names: Map<string, string>, name: string) => string | undefined,
  ) {
    let path = '';
    for (const segment of segmentsOf(item)) {
      const name = choose(this.namesIn(path), segment.normalize('NFC'));
      if (name === undefined) return undefined;
      path = childPath(path, name);
    }
    return path;
  }

  private *walk(
    start: string,
    below: string,
    depth: number,
    isMatch: (path: string) => boolean,
  ): Generator<string> {
    const listing = depth > 0 ? this.list(childPath(start, below)) : undefined;
    if (!listing) return;
    const matches = (name: string) => isMatch(childPath(below, name).normalize('NFC'));
    const { reach } = this;
    const pathOf = (name: string) => childPath(start, childPath(below, name));
    for (const name of listing.files.concat(listing.links))
      if (reach ? matches(reach.nameOf(name)) : !leftover.litter.test(name) && matches(name))
        yield pathOf(name);
    for (const name of listing.folders.filter((folder) => reach ?? !isSkippedFolder(folder))) {
      const within = this.walk(start, childPath(below, name), depth - 1, isMatch);
      if (matches(name)) yield pathOf(name);
      else if (!reach?.isClosed(pathOf(name))) yield* within;
      else if (!within.next().done) yield pathOf(name);
    }
  }

  /** A folder's names, keyed by their NFC form. */
  private namesIn(folder: string): Map<string, string> {
    let names = this.names.get(folder);
    if (!names) {
      const listing = this.list(folder);
      names = new Map(
        (listing ? namesIn(listing) : []).map((name) => [name.normalize('NFC'), name]),
      );
      this.names.set(folder, names);
    }
    return names;
  }

  private list(folder: string): Listing | undefined {
    return tryList(this.disk, join(this.root, folder));
  }
}
