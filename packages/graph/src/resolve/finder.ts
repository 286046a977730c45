import { posix, resolve } from 'node:path';
import { cached, fold, groupBy, lowerBound } from '@omoospace/core/base';
import { type Listing, namesIn, tryList } from '@omoospace/core/disk';
import { folderOf, isBelow } from './full-paths';
import type { ProjectFolder } from './project-folder';
import type { NamePattern } from './patterns';

/** A file or a folder that exists. */
export interface Hit {
  /** As the disk spells it. */
  full: string;
  /** Set where it is there only if case or Unicode form is ignored. */
  isInexactMatch?: boolean;
  /** The symbolic link through which the path leaves the omoospace. */
  exit?: string;
}

const NO_NAMES: Listing = { files: [], folders: [], links: [] };

/** Compares with listings, so that a wrong letter case shows on every system alike. */
export class Finder {
  private readonly hits = new Map<string, Hit | undefined>();
  private readonly listings = new Map<string, Listing>();
  private readonly folds = new Map<string, Map<string, string[]>>();
  private readonly below = new Map<string, Map<string, { folder: string }[]>>();

  constructor(private readonly project: ProjectFolder) {}

  at(full: string): Hit | undefined {
    if (this.hits.has(full)) return this.hits.get(full);
    const folder = folderOf(full);
    const isGiven = folder === undefined || isBelow(this.project.top, full);
    const parent = isGiven ? undefined : this.at(folder);
    const hit = isGiven ? { full } : parent && this.child(parent, full.slice(folder.length + 1));
    this.hits.set(full, hit);
    return hit;
  }

  /** What a folder holds under a name, or under each name of a pattern. */
  within(folder: Hit, name: string | NamePattern): Hit[] {
    if (typeof name === 'string') return [this.child(folder, name) ?? []].flat();
    const { files, folders, links } = this.listingOf(folder.full);
    const exact = [files, folders, links]
      .flatMap((names) => startingWith(names, name.start))
      .filter((each) => name.exact.test(each));
    const loose = () =>
      [...this.foldsIn(folder.full)].flatMap(([folded, names]) =>
        name.loose.test(folded) ? names : [],
      );
    const isInexactMatch = exact.length === 0;
    return (isInexactMatch ? loose() : exact).flatMap(
      (each) => this.hitOf(folder, each, isInexactMatch) ?? [],
    );
  }

  /**
   * The folders with a file of this name, from `start` down to `levels` below it. A folder whose name
   * matches `entered` is entered at any level, with a few below it.
   */
  foldersWith(name: string, start: string, levels: number, entered?: RegExp): string[] {
    const ending = fold(posix.extname(name));
    const byName = cached(this.below, `${start}\0${levels}\0${ending}`, () => {
      const files: { folder: string; name: string }[] = [];
      const queue = [{ folder: start, left: levels }];
      for (const { folder, left } of queue) {
        const listing = this.listingOf(folder);
        for (const each of listing.files)
          if (each.toLowerCase().endsWith(ending)) files.push({ folder, name: fold(each) });
        for (const each of listing.folders) {
          const below = entered?.test(each) ? 2 : each.startsWith('.') ? -1 : left - 1;
          if (below >= 0) queue.push({ folder: `${folder}/${each}`, left: below });
        }
      }
      return groupBy(files, (file) => file.name);
    });
    return byName.get(fold(name))?.map(({ folder }) => folder) ?? [];
  }

  isFolder(full: string): boolean {
    const folder = folderOf(full);
    return (
      folder !== undefined && has(this.listingOf(folder).folders, full.slice(folder.length + 1))
    );
  }

  listingOf(folder: string): Listing {
    const listing =
      this.listings.get(folder) ?? tryList(this.project.disk, resolve(`${folder}/`)) ?? NO_NAMES;
    this.listings.set(folder, listing);
    return listing;
  }

  private child(folder: Hit, name: string): Hit | undefined {
    const { files, folders, links } = this.listingOf(folder.full);
    const isListed = has(files, name) || has(folders, name) || has(links, name);
    if (isListed || has(files, `.${name}.icloud`)) return this.hitOf(folder, name, false);
    const [twin] = this.foldsIn(folder.full).get(fold(name)) ?? [];
    if (twin !== undefined) return this.hitOf(folder, twin, true);
    // A folder may be traversable but list nothing, as an automounter's is.
    const mayHide =
      !isBelow(folder.full, this.project.top) || this.listingOf(folder.full) === NO_NAMES;
    return mayHide && !name.includes('\0') && this.project.disk.follow(`${folder.full}/${name}`)
      ? this.hitOf(folder, name, false)
      : undefined;
  }

  private hitOf(folder: Hit, name: string, isInexactMatch: boolean): Hit | undefined {
    const full = `${folder.full}/${name}`;
    const isLink = has(this.listingOf(folder.full).links, name);
    if (isLink && !this.project.disk.follow(full)) return undefined;
    const exit = folder.exit ?? (isLink && this.project.leadsOut(full) ? full : undefined);
    return { full, isInexactMatch: isInexactMatch || folder.isInexactMatch, exit };
  }

  private foldsIn(folder: string): Map<string, string[]> {
    const folds = this.folds.get(folder) ?? groupBy(namesIn(this.listingOf(folder)), fold);
    this.folds.set(folder, folds);
    return folds;
  }
}

const has = (names: readonly string[], name: string) => names[lowerBound(names, name)] === name;

/** `names` must be sorted. */
export const startingWith = (names: readonly string[], start: string) =>
  names.slice(lowerBound(names, start), lowerBound(names, `${start}\uffff`));
