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

/** Where a file or a folder stands. */
export interface Spot {
  parent: Item;
  name: string;
}

export interface Item {
  kind: 'file' | 'folder' | 'link';
  /** Undefined for the root, and for what has been taken out. */
  spot?: Spot;
  /** Undefined for what is new. */
  origin?: { path: string; spot?: Spot };
  /** Set once it has been written. */
  bytes?: Buffer;
  /** Under each folded name. On Linux, twins in case share one. */
  children?: Map<string, Item[]>;
}

export interface Move {
  from: string;
  name: string;
  /** A path as it will be once all the moves are made. Unset, it stays in its folder, wherever that goes. */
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
  /** All that was made, moved, written or taken out. */
  readonly touched = new Set<Item>();
  private readonly top: Item = { kind: 'folder', origin: { path: '' } };
  private readonly byOrigin = new Map<string, Item>();
  private readonly folders = new Map<string, Item | undefined>();

  constructor(
    readonly source: Disk,
    readonly root: string,
    /** Lets names differ only in case, as they may have before what is being undone. */
    private readonly allowsTwins = false,
  ) {}

  itemAt(path: string): Item | undefined {
    if (path === '') return this.top;
    const cut = path.lastIndexOf('/');
    const folder = parentPath(path);
    const name = path.slice(cut + 1);
    let parent = this.folders.get(folder);
    if (!parent) this.folders.set(folder, (parent = this.itemAt(folder)));
    const twins = parent && this.childrenOf(parent).get(fold(name));
    return twins?.find(({ spot }) => spot?.name === name);
  }

  namesIn(folder: string): string[] {
    const item = this.itemAt(folder);
    const children = item ? [...this.childrenOf(item).values()].flat() : [];
    return children.map(({ spot }) => spot?.name ?? '');
  }

  /** Where something that had this path at the start is now. */
  pathNow(original: string): string {
    for (let path = original; path; path = parentPath(path)) {
      const spot = this.byOrigin.get(path)?.spot;
      if (spot) return pathAt(spot) + original.slice(path.length);
    }
    return original;
  }

  /** Makes all the moves at once, so they may swap or chain. After a conflict the draft is spoilt. */
  move(moves: readonly Move[]): void {
    const lifted = moves.map((move) => {
      const item = this.itemAt(move.from);
      if (!item?.spot) throw conflict(`${move.from} is not there.`);
      return { move, item, parent: item.spot.parent };
    });
    for (const { item } of lifted) this.lift(item);
    const depth = ({ folder }: Move) => (folder === undefined ? -1 : segmentsOf(folder).length);
    for (const { move, item, parent } of lifted.sort((a, b) => depth(a.move) - depth(b.move))) {
      const { from, name, folder } = move;
      this.put(
        item,
        { parent: folder === undefined ? parent : this.makeFolder(folder), name },
        from,
      );
    }
  }

  /** The path of what would keep something from moving to `path`, unless that is one of `leaving`. */
  obstacleTo(path: string, leaving: ReadonlySet<string> = new Set()): string | undefined {
    let item = this.top;
    const names = segmentsOf(path);
    for (const [index, name] of names.entries()) {
      const twins = (this.childrenOf(item).get(fold(name)) ?? []).filter(
        ({ spot }) => !leaving.has(pathAt(spot)),
      );
      const way = twins.find((each) => each.spot?.name === name && this.isFolder(each));
      if (!way || index === names.length - 1) return twins[0] && pathAt(twins[0].spot);
      item = way;
    }
    return undefined;
  }

  /** With its parents. One that is there already is fine. */
  makeFolder(path: string): Item {
    const item = this.itemAt(path);
    return item && this.isFolder(item) ? item : this.add(path, { kind: 'folder' });
  }

  /** Creates a file, or gives new bytes to a small one that the planner has read. */
  write(path: string, bytes: Buffer): void {
    const item = this.itemAt(path);
    if (!item || this.isFolder(item)) return void this.add(path, { kind: 'file', bytes });
    item.bytes = bytes;
    this.touched.add(item);
  }

  /** Gives each file that was there at the start its own bytes again. */
  revertEdits(): void {
    for (const item of this.touched) if (item.origin) item.bytes = undefined;
  }

  /** Only for an empty folder, or a file of our own making. */
  remove(path: string): void {
    const item = this.itemAt(path);
    if (!item) return;
    this.lift(item);
    item.spot = undefined;
  }

  list(absolute: string): Listing {
    const { item, real } = this.resolve(absolute);
    if (real !== undefined && !item?.children) return this.source.list(real);
    if (!item) throw absent();
    const listing: Listing = { files: [], folders: [], links: [] };
    for (const twins of this.childrenOf(item).values())
      for (const { kind, spot } of twins) listing[`${kind}s`].push(spot?.name ?? '');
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

  /** What is at a path, and where the source has it. A folder that no change has entered is not loaded. */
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
    this.put(item, { parent: this.makeFolder(parentPath(path)), name });
    return item;
  }

  private lift(item: Item): void {
    const children = item.spot?.parent.children;
    const key = fold(item.spot?.name ?? '');
    const others = children?.get(key)?.filter((each) => each !== item) ?? [];
    if (others.length > 0) children?.set(key, others);
    else children?.delete(key);
    this.touched.add(item);
    if (item.kind !== 'file') this.folders.clear();
  }

  private put(item: Item, spot: Spot, from?: string): void {
    const children = this.childrenOf(spot.parent);
    const key = fold(spot.name);
    const twins = children.get(key) ?? [];
    const holder = twins.find((each) => !this.allowsTwins || each.spot?.name === spot.name);
    if (holder) {
      const path = pathAt(spot);
      const held = holder.origin?.path ?? pathAt(holder.spot);
      const act = from === undefined ? `create ${path}` : `move ${from} to ${path}`;
      const reason = holder.origin?.spot === holder.spot ? 'is there' : 'would go there too';
      throw conflict(`Cannot ${act}, because ${held === path ? 'something' : held} ${reason}.`);
    }
    item.spot = spot;
    children.set(key, twins.length > 0 ? [...twins, item] : [item]);
    this.touched.add(item);
  }
}

function conflict(problem: string): OmoospaceError {
  return new OmoospaceError('exists', problem, 'Nothing was changed. Rename one of them first.');
}

function absent(): Error {
  return Object.assign(new Error('No such file or folder'), { code: 'ENOENT' });
}
