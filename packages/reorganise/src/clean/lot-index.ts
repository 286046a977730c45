import { fold, groupBy, parentPath } from '@omoospace/core/base';
import type { Lot } from './lot';

/** Finds lots by their paths, in any case and Unicode form. */
export class LotIndex {
  private readonly byPath: Map<string, { lot: Lot }[]>;

  constructor(lots: readonly Lot[]) {
    const all = lots.flatMap((lot) => lot.paths.map((path) => ({ path, lot })));
    this.byPath = groupBy(all, ({ path }) => fold(path));
  }

  /** Those that would take this path with them. */
  taking(path: string): Lot[] {
    const lots = new Set<Lot>();
    for (let each = fold(path); each; each = parentPath(each))
      for (const { lot } of this.byPath.get(each) ?? []) lots.add(lot);
    return [...lots];
  }
}
