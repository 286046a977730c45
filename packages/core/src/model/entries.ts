import type { FileName, Role } from '../names/file-name';
import type { Sequence } from '../names/sequence';
import type { Unit } from '../names/unit-signs';
import type { Folder } from '../scan/folder';

const NO_CHILDREN: readonly Entry[] = [];

/**
 * One named thing among the sources or the contents. A whole sequence is one entry. Most are
 * versions, of which a check needs neither path nor stem, so those are made for who asks.
 */
export class Entry implements FileName {
  readonly extension: string;
  role: Role;
  /** The entries in a folder. */
  children = NO_CHILDREN;
  declare sequence?: Sequence;
  declare folder?: Folder;
  /** Set for a unit, which counts as one file. */
  declare unit?: Unit;
  /** For a companion, the path of the file that it follows. */
  declare owner?: string;
  /** Set where it is not just the name less the extension. */
  private readonly ownStem: string | undefined;

  /** A sequence goes by the `name` of its first frame. */
  constructor(
    readonly kind: 'file' | 'sequence' | 'folder',
    /** The path of its folder with a slash, until its own path is asked for. */
    private place: string,
    readonly name: string,
    { stem, extension, role }: Omit<FileName, 'stem'> & { stem?: string },
    /** What its own name adds to a route. */
    readonly parts: readonly string[],
  ) {
    this.ownStem = stem !== undefined && stem + extension === name ? undefined : stem;
    this.extension = extension;
    this.role = role;
  }

  get path(): string {
    if (this.place === '' || this.place.endsWith('/')) this.place += this.name;
    return this.place;
  }

  get stem(): string {
    return this.ownStem ?? this.name.slice(0, this.name.length - this.extension.length);
  }
}

/** These entries and all within them, parents first. */
export function flatten(entries: readonly Entry[]): Entry[] {
  const all = [...entries];
  for (const { children } of all)
    if (children.length > 0) for (const child of children) all.push(child);
  return all;
}

/** Whether an entry holds someone's work, as opposed to serving a tool or another file. */
export function holdsWork({ role }: Entry): boolean {
  return role === 'work' || role === 'increment' || role === 'stray';
}

/** The path of each file that an entry stands for. */
export function pathsOf({ path, name, sequence }: Entry): string[] {
  const folder = path.slice(0, -name.length);
  return sequence ? sequence.files.map((file) => folder + file) : [path];
}

/** Those of `all` that follow one of `paths`: `A.png.meta` and `A.xmp` follow `A.png`, and `A.meta` a folder. */
export function sidecarsOf(paths: readonly string[], all: readonly Entry[]): Entry[] {
  const followed = new Set(paths);
  // A companion of a companion has the longer name.
  return all
    .filter(({ role }) => role === 'sidecar')
    .sort((a, b) => a.path.length - b.path.length)
    .filter(
      ({ path, owner }) => followed.has(owner ?? path.replace(/\.\w+$/, '')) && followed.add(path),
    );
}
