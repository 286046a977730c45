import type { FileName, Role } from '../names/file-name';
import type { Sequence } from '../names/sequence';
import type { Unit } from '../names/detect-unit';
import type { Folder } from '../scan/folder';

const NO_CHILDREN: readonly Entry[] = [];

/**
 * One named thing among the sources or the contents. A whole sequence is one entry. Most entries
 * are versions, whose path and stem a check never needs, so those are computed lazily.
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
  /** For a companion, the path of the file that it belongs to. */
  declare owner?: string;
  /** Set only if the stem is not simply the name without the extension. */
  private readonly ownStem: string | undefined;

  /** A sequence has the `name` of its first frame. */
  constructor(
    readonly kind: 'file' | 'sequence' | 'folder',
    /** The folder's path with a trailing slash. The first read of `path` replaces it with the full path. */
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

/** The sidecars of `paths` in `all`: `A.png.meta` and `A.xmp` for `A.png`, and `A.meta` for a folder. */
export function sidecarsOf(paths: readonly string[], all: readonly Entry[]): Entry[] {
  const followed = new Set(paths);
  // Shortest first, so that a companion comes before its own companions.
  return all
    .filter(({ role }) => role === 'sidecar')
    .sort((a, b) => a.path.length - b.path.length)
    .filter(
      ({ path, owner }) => followed.has(owner ?? path.replace(/\.\w+$/, '')) && followed.add(path),
    );
}
