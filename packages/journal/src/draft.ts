import { join } from 'node:path';
import {
  cannot,
  childPath,
  fold,
  OmoospaceError,
  parentPath,
  pathFrom,
  segmentsOf,
} from '@omoospace/core/base';
import type { Disk, Listing } from '@omoospace/core/disk';

/** The location of a file or a folder. */
export interface Spot {
  parent: Item;
  name: string;
}

export interface Item {
  kind: 'file' | 'folder' | 'link';
  /** Undefined for the root and for removed items. */
  spot?: Spot;
  /** Undefined for new items. */
  origin?: { path: string; spot?: Spot };
  /** Set once it has been written. */
  bytes?: Buffer;
  /** By folded name. On Linux, names that differ only in case share a key. */
  children?: Map<string, Item[]>;
}

export interface Move {
  from: string;
  name: string;
  /** The folder's path after all the moves. If unset, the item stays in its folder, even if that moves. */
  folder?: string;
}

export function pathAt(spot: Spot | undefined, spotOf = (item: Item) => item.spot): string {
  return spot ? childPath(pathAt(spotOf(spot.parent), spotOf), spot.name) : '';
}

/**
 * A folder as it would be after some changes, held in memory. It reads like a disk, so a planner
 * can scan its own result. Names are compared as Windows and macOS would compare them.
 */
export class Draft implements Disk {
  /** The items that were created, moved, written or removed. */
  readonly touched = new Set<Item>();
  /** How often `write` was called. A scan of the draft is out of date once this has grown. */
  writes = 0;
  private readonly top: Item = { kind: 'folder', origin: { path: '' } };
  private readonly byOrigin = new Map<string, Item>();
  private readonly folders = new Map<string, Item | undefined>();

  constructor(
    readonly source: Disk,
    readonly root: string,
    /** Lets names differ only in case, as they may have before what is being undone. */
    private readonly allowsCaseClashes = false,
  ) {}

  itemAt(path: string): Item | undefined {
    if (path === '') return this.top;
    const cut = path.lastIndexOf('/');
    const folder = parentPath(path);
    const name = path.slice(cut + 1);
    let parent = this.folders.get(folder);
    if (!parent) this.folders.set(folder, (parent = this.itemAt(folder)));
    const sameName = parent && this.childrenOf(parent).get(fold(name));
    return sameName?.find(({ spot }) => spot?.name === name);
  }

  namesIn(folder: string): string[] {
    const item = this.itemAt(folder);
    const children = item ? [...this.childrenOf(item).values()].flat() : [];
    return children.map(({ spot }) => spot?.name ?? '');
  }

  /** The current path of the item that started at `original`. */
  pathNow(original: string): string {
    for (let path = original; path; path = parentPath(path)) {
      const spot = this.byOrigin.get(path)?.spot;
      if (spot) return pathAt(spot) + original.slice(path.length);
    }
    return original;
  }

  /** Makes all the moves at once, so they may swap or chain. After a conflict the draft is unusable. */
  move(moves: readonly Move[]): void {
    const detached = moves.map((move) => {
      const item = this.itemAt(move.from);
      if (!item?.spot) throw conflict(`${move.from} is not there.`);
      return { move, item, parent: item.spot.parent };
    });
    for (const { item } of detached) this.detach(item);
    const depth = ({ folder }: Move) => (folder === undefined ? -1 : segmentsOf(folder).length);
    for (const { move, item, parent } of detached.sort((a, b) => depth(a.move) - depth(b.move))) {
      const { from, name, folder } = move;
      this.attach(
        item,
        { parent: folder === undefined ? parent : this.makeFolder(folder), name },
        from,
      );
    }
  }

  /** The path of the item that blocks a move to `path`. Items in `leaving` do not count. */
  obstacleTo(path: string, leaving: ReadonlySet<string> = new Set()): string | undefined {
    let item = this.top;
    const names = segmentsOf(path);
    for (const [index, name] of names.entries()) {
      const sameName = (this.childrenOf(item).get(fold(name)) ?? []).filter(
        ({ spot }) => !leaving.has(pathAt(spot)),
      );
      const subfolder = sameName.find((each) => each.spot?.name === name && this.isFolder(each));
      if (!subfolder || index === names.length - 1) return sameName[0] && pathAt(sameName[0].spot);
      item = subfolder;
    }
    return undefined;
  }

  /** Creates missing parents too. The folder may exist already. */
  makeFolder(path: string): Item {
    const item = this.itemAt(path);
    return item && this.isFolder(item) ? item : this.add(path, { kind: 'folder' });
  }

  /** Creates a file, or gives new bytes to a small one that the planner has read. */
  write(path: string, bytes: Buffer): void {
    this.writes++;
    const item = this.itemAt(path);
    if (!item || this.isFolder(item)) return void this.add(path, { kind: 'file', bytes });
    item.bytes = bytes;
    this.touched.add(item);
  }

  /** Discards the writes to files that existed at the start. */
  revertEdits(): void {
    for (const item of this.touched) if (item.origin) item.bytes = undefined;
  }

  /** Only for an empty folder, or a file of our own making. */
  remove(path: string): void {
    const item = this.itemAt(path);
    if (!item) return;
    this.detach(item);
    item.spot = undefined;
  }

  list(absolute: string): Listing {
    const { item, real } = this.resolve(absolute);
    if (real !== undefined && !item?.children) return this.source.list(real);
    if (!item) throw absent();
    const listing: Listing = { files: [], folders: [], links: [] };
    for (const sameName of this.childrenOf(item).values())
      for (const { kind, spot } of sameName) listing[`${kind}s`].push(spot?.name ?? '');
    for (const names of [listing.files, listing.folders, listing.links]) names.sort();
    return listing;
  }

  read(absolute: string, maxBytes: number): Buffer | undefined {
    const { item, real } = this.resolve(absolute);
    if (item?.bytes) return item.bytes;
    if (real === undefined) throw absent();
    return this.source.read(real, maxBytes);
  }

  follow(absolute: string): 'file' | 'folder' | undefined {
    const { item, real } = this.resolve(absolute);
    if (item && item.kind !== 'link') return item.kind;
    return real === undefined ? undefined : this.source.follow(real);
  }

  /** The item at a path, and its path on the source disk. Folders without changes are not loaded. */
  private resolve(absolute: string): { item?: Item; real?: string } {
    const path = pathFrom(this.root, absolute);
    if (path === undefined) return { real: absolute };
    const names = segmentsOf(path);
    let item: Item | undefined = this.top;
    for (const [index, name] of names.entries()) {
      if (item.origin && !item.children)
        return { real: join(this.root, item.origin.path, ...names.slice(index)) };
      item = item.children?.get(fold(name))?.find(({ spot }) => spot?.name === name);
      if (!item) return {};
    }
    return { item, real: item.origin && join(this.root, item.origin.path) };
  }

  private isFolder({ kind, origin }: Item): boolean {
    return kind === 'link' && origin
      ? this.source.follow(join(this.root, origin.path)) === 'folder'
      : kind === 'folder';
  }

  private childrenOf(parent: Item): Map<string, Item[]> {
    if (parent.children) return parent.children;
    const children = new Map<string, Item[]>();
    if (!this.isFolder(parent)) return children;
    if (parent.origin) {
      const folder = parent.origin.path;
      const listing = this.listSource(folder);
      for (const kind of ['file', 'folder', 'link'] as const) {
        for (const name of listing[`${kind}s`]) {
          const spot = { parent, name };
          const path = childPath(folder, name);
          const key = fold(name);
          const item = { kind, spot, origin: { path, spot } };
          this.byOrigin.set(path, item);
          children.set(key, children.get(key)?.concat(item) ?? [item]);
        }
      }
    }
    return (parent.children = children);
  }

  private listSource(folder: string): Listing {
    try {
      return this.source.list(join(this.root, folder));
    } catch (error) {
      throw cannot('read', folder || this.root, error, 'Restore it or its permissions.');
    }
  }

  private add(path: string, item: Item): Item {
    const name = path.slice(path.lastIndexOf('/') + 1);
    this.attach(item, { parent: this.makeFolder(parentPath(path)), name });
    return item;
  }

  private detach(item: Item): void {
    const children = item.spot?.parent.children;
    const key = fold(item.spot?.name ?? '');
    const others = children?.get(key)?.filter((each) => each !== item) ?? [];
    if (others.length > 0) children?.set(key, others);
    else children?.delete(key);
    this.touched.add(item);
    if (item.kind !== 'file') this.folders.clear();
  }

  private attach(item: Item, spot: Spot, from?: string): void {
    const children = this.childrenOf(spot.parent);
    const key = fold(spot.name);
    const sameName = children.get(key) ?? [];
    const occupant = sameName.find(
      (each) => !this.allowsCaseClashes || each.spot?.name === spot.name,
    );
    if (occupant) {
      const path = pathAt(spot);
      const held = occupant.origin?.path ?? pathAt(occupant.spot);
      const act = from === undefined ? `create ${path}` : `move ${from} to ${path}`;
      const reason = occupant.origin?.spot === occupant.spot ? 'is there' : 'would go there too';
      throw conflict(`Cannot ${act}, because ${held === path ? 'something' : held} ${reason}.`);
    }
    item.spot = spot;
    children.set(key, sameName.length > 0 ? [...sameName, item] : [item]);
    this.touched.add(item);
  }
}

function conflict(problem: string): OmoospaceError {
  return new OmoospaceError('exists', problem, 'Nothing was changed. Rename one of them first.');
}

function absent(): Error {
  return Object.assign(new Error('No such file or folder'), { code: 'ENOENT' });
}
