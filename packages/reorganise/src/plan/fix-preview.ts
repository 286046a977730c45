import type { Examination, Finding } from '@omoospace/core/check';
import type { Graph } from '@omoospace/graph';
import { applyFixes, offeredIn } from './apply-fixes';
import { MoveBlockers } from './move-blockers';
import { draftOf } from './reorganisation';

/** What `fix --relink` would do to the findings of one rule. */
export interface FixPreview {
  /** Whether it rewrites any scene. If not, it can do without `--relink`. */
  relinks: boolean;
  /** The findings that it would leave, each with the reason. */
  skipped: Map<Finding, string>;
}

/** The first pass is enough, since the later ones only fix what that one reveals. */
export async function previewFix(
  omoospace: Examination,
  rule: string,
  contents: boolean,
  readGraph: () => Promise<Graph>,
): Promise<FixPreview> {
  const { findings } = offeredIn(omoospace, new Set([rule]), { contents });
  const blockers = new MoveBlockers(omoospace, { relink: true, readGraph });
  for (;;) {
    const draft = draftOf(omoospace);
    const { reasons } = applyFixes(omoospace, draft, blockers, findings);
    if (await blockers.learnFrom(draft)) continue;
    await blockers.impact.assertSearched(draft);
    return { relinks: blockers.impact.mendable > 0, skipped: reasons };
  }
}
