import { baseName, groupBy, lowerBound } from '@omoospace/core/base';

/** The scenes of one folder. */
export interface SceneFolder {
  /** What their paths start with: the folder and its slash. */
  start: string;
  /** Sorted. */
  names: readonly string[];
  /** The position of the folder's first scene in the whole list. */
  first: number;
}

export const startOf = (path: string) => path.slice(0, path.lastIndexOf('/') + 1);

/** An ordered list of scenes. Most are old versions that are only counted, so paths are joined on demand. */
export class SceneList {
  /** Sorted. */
  readonly folders: SceneFolder[] = [];
  readonly size: number = 0;
  private readonly starts: string[];

  /** Takes the sorted names under each start. */
  constructor(folders: ReadonlyMap<string, readonly string[]>) {
    this.starts = [...folders.keys()].sort();
    for (const start of this.starts) {
      const names = folders.get(start) as readonly string[];
      this.folders.push({ start, names, first: this.size });
      this.size += names.length;
    }
  }

  static of(paths: Iterable<string>): SceneList {
    const folders = [...groupBy(new Set(paths), startOf)];
    return new SceneList(new Map(folders.map(([start, own]) => [start, own.map(baseName).sort()])));
  }

  pathAt(position: number): string {
    let low = 0;
    let high = this.folders.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((this.folders[middle] as SceneFolder).first > position) high = middle - 1;
      else low = middle;
    }
    const { start, names, first } = this.folders[low] as SceneFolder;
    return start + names[position - first];
  }

  /** -1 for a path that is not in the list. */
  indexOf(path: string): number {
    const start = startOf(path);
    const folder = this.folders[lowerBound(this.starts, start)];
    if (folder?.start !== start) return -1;
    const name = path.slice(start.length);
    const at = lowerBound(folder.names, name);
    return folder.names[at] === name ? folder.first + at : -1;
  }

  /** Without the scenes at some positions. */
  without(positions: ReadonlySet<number>): SceneList {
    const folders = this.folders.map(
      ({ start, names, first }) =>
        [start, names.filter((_, index) => !positions.has(first + index))] as const,
    );
    return new SceneList(new Map(folders.filter(([, names]) => names.length > 0)));
  }

  /** In list order. */
  paths(): string[] {
    return this.folders.flatMap(({ start, names }) => names.map((name) => start + name));
  }
}
