// What `clean`, `fix` and `relink` would do, from their own planners. The report offers those commands.
import { statSync } from 'node:fs';
import { ignoringFsErrors, OmoospaceError } from '@omoospace/core/base';
import type { Examination } from '@omoospace/core/check';
import { Graph } from '@omoospace/graph';
import { assertNoUnfinishedChange } from '@omoospace/journal';
import { type CleanPreview, previewClean, previewPurge } from '../clean/preview';
import type { CleanKind } from '../clean/request';
import { type FixPreview, previewFix } from '../plan/fix-preview';
import { mendableLinks } from '../plan/relink-aims';

/** The commands search every byte of every scene for names. A preview does that only up to this total. */
const MAX_SEARCHED_BYTES = 2 ** 28;

/** Set in place of a preview if the command would not run at all. */
export interface Refusal {
  refusal: string;
}

/** It changes nothing, and tries no rewrite of a scene. */
export class Previews {
  /** If false, a command may find a further use of a file, and so leave it. */
  readonly isExact: boolean;
  private full?: Promise<Graph>;

  /** `quick` is the omoospace's graph, read with `isQuick`. */
  constructor(
    private readonly omoospace: Examination,
    private readonly quick: Graph,
  ) {
    this.isExact = bytesToSearch(quick) <= MAX_SEARCHED_BYTES;
  }

  clean(kind: CleanKind): Promise<CleanPreview | Refusal> {
    return this.orRefusal(() => previewClean(this.omoospace, kind, this.readGraph));
  }

  purge(): Promise<CleanPreview | Refusal> {
    return this.orRefusal(() => previewPurge(this.omoospace, !this.isExact));
  }

  fix(rule: string, contents: boolean): Promise<FixPreview | Refusal> {
    return this.orRefusal(() => previewFix(this.omoospace, rule, contents, this.readGraph));
  }

  /** The stored texts of the links that it mends, by scene. */
  relink(relative: boolean): Promise<Map<string, Set<string>> | Refusal> {
    return this.orRefusal(() => mendableLinks(this.quick, relative, this.readGraph));
  }

  private readonly readGraph = async (): Promise<Graph> => {
    if (!this.isExact) return this.quick;
    const known = new Map(this.quick.members.map((member) => [member.project.root, member]));
    return (this.full ??= Graph.read(this.omoospace, { known }));
  };

  private async orRefusal<T>(preview: () => Promise<T>): Promise<T | Refusal> {
    try {
      assertNoUnfinishedChange(this.omoospace.config.root);
      return await preview();
    } catch (error) {
      if (!(error instanceof OmoospaceError)) throw error;
      return { refusal: error.problem };
    }
  }
}

function bytesToSearch({ own, searches }: Graph): number {
  const sizes = new Map<string, number>();
  searches.forEach(({ seen }, member) => {
    for (const [path, { size }] of seen) sizes.set(member > 0 ? `${member}\0${path}` : path, size);
  });
  for (const [path, { size }] of own.seen) sizes.set(path, size);
  for (const path of own.notRead)
    if (!sizes.has(path))
      sizes.set(path, ignoringFsErrors(() => statSync(own.project.fullOf(path)).size) ?? 0);
  return [...sizes.values()].reduce((sum, size) => sum + size, 0);
}
