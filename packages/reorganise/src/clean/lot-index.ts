import { baseName, fold, parentPath, placeOf } from '@omoospace/core/base/paths';
import type { Lot } from './lot';

function add<T>(map: Map<string, Set<T>>, key: string, value: T): void {
  map.set(key, (map.get(key) ?? new Set<T>()).add(value));
}

/** Finds lots by their paths, in any case and Unicode form. */
export class LotIndex {
  private readonly byPath = new Map<string, Set<Lot>>();
  private readonly byFolder = new Map<string, Set<Lot>>();
  private readonly byName = new Map<string, Set<Lot>>();
  private names?: string[];

  constructor(
    private readonly lots: readonly Lot[],
    /** The paths of all that lies at a path of a lot. */
    private readonly pathsAt: (path: string) => string[],
  ) {
    for (const lot of lots)
      for (const path of lot.paths.map(fold)) {
        add(this.byPath, path, lot);
        // A folder is not wanted for the autosaves in it, which no scene loads and no package takes.
        for (let folder = path; folder && lot.kind !== 'autosaves';)
          add(this.byFolder, (folder = parentPath(folder)), lot);
      }
  }

  /** Those that would take this path with them. */
  taking(path: string): Lot[] {
    const lots: Lot[] = [];
    for (let each = fold(path); each; each = parentPath(each))
      lots.push(...(this.byPath.get(each) ?? []));
    return lots;
  }

  /** Those, and the ones that lie in it. */
  touching(path: string): Lot[] {
    return this.taking(path).concat([...(this.byFolder.get(fold(path)) ?? [])]);
  }

  inFoldersNamed(name: string): Lot[] {
    return [...this.byFolder].flatMap(([path, lots]) =>
      baseName(path) === fold(name) ? [...lots] : [],
    );
  }

  /** Those with a file or a folder whose folded name starts so, and passes a test. */
  named(start: string, fits: (name: string) => boolean): Lot[] {
    if (!this.names) {
      for (const lot of this.lots)
        for (const path of lot.paths)
          for (const each of [path, ...this.pathsAt(path)])
            add(this.byName, fold(baseName(each)), lot);
      this.names = [...this.byName.keys()].sort();
    }
    const { names } = this;
    return names
      .slice(placeOf(names, start), placeOf(names, `${start}\uffff`))
      .flatMap((name) => (fits(name) ? [...(this.byName.get(name) ?? [])] : []));
  }
}
