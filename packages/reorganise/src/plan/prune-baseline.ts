import {
  type BaselineEntry,
  baselineIn,
  type Examination,
  KnownFindings,
  writeBaseline,
} from '@omoospace/core/check';
import type { Draft } from '@omoospace/journal';

/**
 * Removes the findings that a draft has fixed from the baseline. An entry with no finding before
 * the draft is kept, since other clones may still have it.
 */
export function pruneBaseline(before: Examination, after: Examination, draft: Draft): void {
  const absent = new KnownFindings(
    absentIn(before).map((entry) => ({ ...entry, path: draft.pathNow(entry.path) })),
  );
  const mended = new Set(absentIn(after).filter((entry) => !absent.take(entry)));
  if (mended.size === 0) return;
  const left = baselineIn(after.model).entries.filter((entry) => !mended.has(entry));
  draft.write(after.model.settings.baseline, Buffer.from(writeBaseline(left)));
}

function absentIn({ model, detections }: Examination): BaselineEntry[] {
  const found = new KnownFindings(detections.flatMap(({ entry }) => entry ?? []));
  return baselineIn(model).entries.filter((entry) => !entry.by && !found.take(entry));
}
