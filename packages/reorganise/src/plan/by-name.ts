import { baseName, fold, segmentsOf } from '@omoospace/core/base';

/** Where a name may stop being literal. */
const VARIABLE = /[<#%$[{`*\ufffd]|\.all\./;

/** Finds what has a path with one of some names in it, so that a change need not look at all the rest. */
export class ByName<T> {
  /** A name with a token is under its start and a slash. */
  private readonly items = new Map<string, Set<T>>();

  add(item: T, paths: readonly string[]): void {
    for (const name of paths.flatMap((path) => segmentsOf(fold(path)))) {
      const token = VARIABLE.exec(name);
      const key = token ? `${name.slice(0, token.index)}/` : name;
      this.items.set(key, (this.items.get(key) ?? new Set<T>()).add(item));
    }
  }

  /** Those with the last name of any of these paths. */
  at(paths: readonly string[]): T[] {
    const keys = new Set<string>();
    for (const name of paths.map((path) => fold(baseName(path)))) {
      keys.add(name);
      for (let length = 0; length <= name.length; length++) keys.add(`${name.slice(0, length)}/`);
    }
    return [...new Set([...keys].flatMap((key) => [...(this.items.get(key) ?? [])]))];
  }
}
