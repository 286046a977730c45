import { fold, groupBy, parentPath } from '@omoospace/core/base';
import type { CleanCandidate } from './candidate';

/** Finds lots by their paths, in any case and Unicode form. */
export class CandidateIndex {
  private readonly byPath: Map<string, { candidate: CleanCandidate }[]>;

  constructor(candidates: readonly CleanCandidate[]) {
    const all = candidates.flatMap((candidate) =>
      candidate.paths.map((path) => ({ path, candidate })),
    );
    this.byPath = groupBy(all, ({ path }) => fold(path));
  }

  /** Those that would take this path with them. */
  taking(path: string): CleanCandidate[] {
    const candidates = new Set<CleanCandidate>();
    for (let each = fold(path); each; each = parentPath(each))
      for (const { candidate } of this.byPath.get(each) ?? []) candidates.add(candidate);
    return [...candidates];
  }
}
