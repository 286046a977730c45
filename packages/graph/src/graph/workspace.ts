import { join, posix } from 'node:path';
import { childPath, isWithin, pathWithin } from '@omoospace/core/base';
import type { Disk } from '@omoospace/core/disk';
import { type Siblings, siblingsOf } from '@omoospace/core/queries';
import type { OmoospaceConfig } from '@omoospace/core/scan';
import { Finder } from '../resolve/finder';
import { folderOf, fullPathOf, isBelow } from '../resolve/full-paths';
import { comparable, ProjectFolder, projectFolderOf, realPathOf } from '../resolve/project-folder';
import type { PathMapper } from '../rewrite/moved-target';

/**
 * The omoospaces of a workspace, as seen from the own omoospace. A file's _key_ is its path from that
 * root, such as `../Library/SourceFiles/Crab.blend`. The key is the same whichever symbolic link leads
 * to the file.
 */
export class Workspace {
  /** The own omoospace comes first. */
  readonly projects: readonly [ProjectFolder, ...ProjectFolder[]];
  readonly unreadable: Siblings['unreadable'];
  private readonly finder: Finder;
  /** For each real path, the omoospace's own path to that folder. */
  private readonly places = new Map<string, { project: ProjectFolder; folder: string }>();
  private readonly realFolders = new Map<string, string>();
  private readonly located = new Map<string, Location>();

  constructor(config: OmoospaceConfig) {
    const { configs, unreadable } = siblingsOf(config);
    this.projects = [projectFolderOf(config), ...configs.map(projectFolderOf)];
    this.unreadable = unreadable;
    this.finder = new Finder(this.own);
    for (const project of this.projects.toReversed())
      for (const { lead, folder } of project.ownPlaces)
        this.places.set(comparable(lead), { project, folder });
  }

  get own(): ProjectFolder {
    return this.projects[0];
  }

  /** `path` is from the root of `project`. A symbolic link at its end is followed only for a folder. */
  keyOf(project: ProjectFolder, path: string, isFolder = false): string {
    return this.locate(project, path, isFolder).key;
  }

  /** The omoospace that a path from the root of `project` really lies in. */
  ownerOf(project: ProjectFolder, path: string, isFolder = false): ProjectFolder | undefined {
    return this.locate(project, path, isFolder).owner;
  }

  /** Like `ownerOf`, but a linked library belongs to no omoospace. */
  omoospaceAt(project: ProjectFolder, path: string, isFolder = false): ProjectFolder | undefined {
    const { owner, isInLibrary } = this.locate(project, path, isFolder);
    return isInLibrary ? undefined : owner;
  }

  /** Translates a change of the own omoospace into the paths of `project`. */
  movedIn(project: ProjectFolder, moved: PathMapper): PathMapper {
    const known = new Map<string, string>();
    return (path) => {
      const now = known.get(path) ?? this.pathAfter(project, path, moved);
      known.set(path, now);
      return now;
    };
  }

  /**
   * `disk` differs from the real disk only in the own omoospace. A sibling must see that through its
   * symbolic links too.
   */
  diskOf(project: ProjectFolder, disk: Disk): Disk {
    if (project.root === this.own.root) return disk;
    const direct = (absolute: string, isFolder: boolean) => {
      const { key, owner } = this.locate(this.own, fullPathOf(absolute) || '/', isFolder);
      return owner === this.own ? join(this.own.root, key) : absolute;
    };
    return {
      list: (path) => disk.list(direct(path, true)),
      read: (path, maxBytes) => disk.read(direct(path, false), maxBytes),
      follow: (path) => disk.follow(direct(path, false)),
    };
  }

  private pathAfter(project: ProjectFolder, path: string, moved: PathMapper): string {
    const { key, owner } = this.locate(project, path, false);
    const isOwn = project.root === this.own.root;
    const now = owner === this.own ? moved(key) : key;
    if (now === key) return isOwn ? moved(path) : path;
    if (isOwn) {
      // A file that moves away from behind a symbolic link is then named by its own path.
      const way = (from: string, to: string) => posix.relative(`/${from}`, `/${to}`);
      return way(path, key) === way(moved(path), now) ? moved(path) : now;
    }
    // A path through a library's link keeps going through it.
    const names = path.split('/');
    for (let count = 1; count < names.length; count++) {
      const start = names.slice(0, count).join('/');
      const entry = this.locate(project, start, true);
      if (entry.owner !== this.own) continue;
      if (moved(entry.key) !== entry.key || !isWithin(now, entry.key)) break;
      return childPath(start, pathWithin(now, entry.key));
    }
    return project.pathOf(this.own.fullOf(now));
  }

  private locate(project: ProjectFolder, path: string, isFolder: boolean): Location {
    const full = project.fullOf(path);
    const parent = folderOf(full);
    if (isFolder || parent === undefined) return this.locateFolder(full);
    const top = this.places.get(comparable(full));
    if (top && top.folder === top.project.top) return this.locateFolder(full);
    const folder = this.locateFolder(parent);
    return { ...folder, key: childPath(folder.key, full.slice(parent.length + 1)) };
  }

  private locateFolder(full: string): Location {
    const known = this.located.get(full) ?? this.locateAnew(full);
    this.located.set(full, known);
    return known;
  }

  private locateAnew(full: string): Location {
    const { own } = this;
    const real = own.isNative(full) ? this.realPathOf(full) : full;
    for (let lead: string | undefined = real; lead !== undefined; lead = folderOf(lead)) {
      const place = this.places.get(comparable(lead));
      if (place)
        return { key: own.pathOf(place.folder + real.slice(lead.length)), owner: place.project };
    }
    // A library that is no omoospace counts as a part of the one that links it.
    const library = own.aliasOf(real);
    if (library)
      return {
        key: own.pathOf(library.folder + real.slice(library.lead.length)),
        owner: own,
        isInLibrary: true,
      };
    return { key: own.pathOf(full), owner: isBelow(full, own.top) ? own : undefined };
  }

  /** Asks the disk only about symbolic links, since a call for each folder would be slow on a NAS. */
  private realPathOf(full: string): string {
    let real = this.realFolders.get(full);
    if (real !== undefined) return real;
    const parent = folderOf(full);
    if (parent === undefined || isBelow(this.own.top, full)) real = realPathOf(full) ?? full;
    else {
      const name = full.slice(parent.length + 1);
      const isLink = this.finder.listingOf(parent).links.includes(name);
      real = (isLink ? realPathOf(full) : undefined) ?? `${this.realPathOf(parent)}/${name}`;
    }
    this.realFolders.set(full, real);
    return real;
  }
}

interface Location {
  key: string;
  owner?: ProjectFolder;
  isInLibrary?: boolean;
}
