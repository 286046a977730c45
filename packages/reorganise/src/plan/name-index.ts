import { baseName, fold, segmentsOf } from '@omoospace/core/base';

/** Matches the start of a variable or a token in a name. */
const VARIABLE = /[<#%$[{`*\ufffd]|\.all\./;

/** Indexes items by the names in their paths, so that a change looks only at items that it may affect. */
export class NameIndex<T> {
  /** A name with a token is keyed by its literal start plus a slash. */
  private readonly items = new Map<string, Set<T>>();

  add(item: T, paths: readonly string[]): void {
    for (const name of paths.flatMap((path) => segmentsOf(fold(path)))) {
      const token = VARIABLE.exec(name);
      const key = token ? `${name.slice(0, token.index)}/` : name;
      this.items.set(key, (this.items.get(key) ?? new Set<T>()).add(item));
    }
  }

  /** The items indexed under the base name of any of these paths. */
  at(paths: readonly string[]): T[] {
    const keys = new Set<string>();
    for (const name of paths.map((path) => fold(baseName(path)))) {
      keys.add(name);
      for (let length = 0; length <= name.length; length++) keys.add(`${name.slice(0, length)}/`);
    }
    return [...new Set([...keys].flatMap((key) => [...(this.items.get(key) ?? [])]))];
  }
}
