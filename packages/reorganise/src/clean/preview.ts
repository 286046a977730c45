import { parentPath } from '@omoospace/core/base';
import type { Omoospace } from '@omoospace/core/model';
import type { Graph } from '@omoospace/graph';
import { type Amount, amountIn } from './candidate';
import { stampsIn, unreadableError } from './clean-text';
import { selectPurged } from './purge';
import { type CleanKind, cleanSettingsOf } from './request';
import { selectCandidates } from './select-candidates';

/** What a run of `clean` with the default options would take. */
export interface CleanPreview extends Amount {
  /** What it would leave, with the largest of those and why that stays. */
  kept?: Amount & { path: string; reason: string };
}

export async function previewClean(
  omoospace: Omoospace,
  kind: CleanKind,
  readGraph: () => Promise<Graph>,
): Promise<CleanPreview> {
  const settings = cleanSettingsOf(omoospace.model, { kinds: kind });
  const selection = await selectCandidates(omoospace, settings, { readGraph });
  const { toTrash, toKeep, sibling, statCache } = selection;
  if (sibling) throw unreadableError(sibling);
  const taken = new Set(toTrash.flatMap(({ paths }) => paths));
  const kept = new Set(toKeep.flatMap(({ paths }) => paths.filter((path) => !taken.has(path))));
  const isInKept = (path: string): boolean =>
    path !== '' && (kept.has(path) || isInKept(parentPath(path)));
  const outermost = [...kept].filter((path) => !isInKept(parentPath(path)));
  const [largest] = toKeep
    .map((candidate) => ({ ...candidate, ...amountIn(stampsIn([candidate], selection)) }))
    .sort((a, b) => b.bytes - a.bytes);
  return {
    ...amountIn(stampsIn(toTrash, selection)),
    kept: largest && {
      ...amountIn(outermost.map((path) => statCache.of(path))),
      path: largest.label,
      reason: largest.keepReason ?? '',
    },
  };
}

export async function previewPurge(omoospace: Omoospace, isQuick: boolean): Promise<CleanPreview> {
  const { bins, originals, needed, all } = await selectPurged(omoospace, { isQuick });
  const whole = amountIn([...bins, ...originals].map(({ stamps }) => stamps));
  const { files, bytes } = amountIn(all.map(({ stamps }) => stamps));
  const [first] = needed;
  return {
    files,
    bytes,
    kept: first && {
      files: whole.files - files,
      bytes: whole.bytes - bytes,
      path: first.paths[0] ?? '',
      reason: first.reason,
    },
  };
}
