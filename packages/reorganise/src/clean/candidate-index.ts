import { fold, groupBy, parentPath } from '@omoospace/core/base';
import type { CleanCandidate } from './candidate';

/** Finds candidates by path, ignoring case and Unicode form. */
export class CandidateIndex {
  private readonly byPath: Map<string, { candidate: CleanCandidate }[]>;

  constructor(candidates: readonly CleanCandidate[]) {
    const all = candidates.flatMap((candidate) =>
      candidate.paths.map((path) => ({ path, candidate })),
    );
    this.byPath = groupBy(all, ({ path }) => fold(path));
  }

  /** The candidates that include this path or a folder above it. */
  containing(path: string): CleanCandidate[] {
    const candidates = new Set<CleanCandidate>();
    for (let each = fold(path); each; each = parentPath(each))
      for (const { candidate } of this.byPath.get(each) ?? []) candidates.add(candidate);
    return [...candidates];
  }
}
