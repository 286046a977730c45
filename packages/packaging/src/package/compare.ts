import { compareText, isLfsPointer, type Tally } from '@omoospace/core/base';
import { digestOf, type SourceEntry } from '@omoospace/core/disk';
import type { Checksums } from './checksums';

/** How a file differs from the package's checksums. `pointer` means media that Git LFS has not pulled. */
export interface Difference {
  path: string;
  kind: 'changed' | 'missing' | 'extra' | 'pointer';
}

/** The differences that show without reading a file. */
export function compareNames(entries: readonly SourceEntry[], checksums: Checksums): Difference[] {
  const differences: Difference[] = [];
  const present = new Set<string>();
  for (const { path, kind } of entries) {
    if (kind === 'folder') continue;
    // On Linux, one name can be there in two Unicode forms.
    if (!checksums.has(path) || present.has(path)) differences.push({ path, kind: 'extra' });
    else if (kind === 'other') differences.push({ path, kind: 'changed' });
    present.add(path);
  }
  for (const path of checksums.keys())
    if (!present.has(path)) differences.push({ path, kind: 'missing' });
  return differences;
}

/** Fills `found` with the digest of each listed file that exists. */
export async function compareFiles(
  entries: readonly SourceEntry[],
  checksums: Checksums,
  tally?: Tally,
  found?: Map<string, string>,
): Promise<Difference[]> {
  const differences = compareNames(entries, checksums);
  for (const entry of entries) {
    const { path, kind, size } = entry;
    if (kind !== 'file' || !checksums.has(path)) continue;
    let isPointer = false;
    const digest = await digestOf(entry.read(), (chunk) => {
      isPointer = isLfsPointer(chunk, size);
      tally?.(chunk.length);
    });
    found?.set(path, digest);
    if (digest !== checksums.get(path))
      differences.push({ path, kind: isPointer ? 'pointer' : 'changed' });
  }
  return differences.sort((a, b) => compareText(a.path, b.path));
}

const WORDING: Record<Difference['kind'], string> = {
  changed: 'is changed',
  missing: 'is missing',
  extra: 'is extra',
  pointer: 'is a Git LFS pointer',
};

/** `A is changed, B is extra, and 3 more` */
export function listDifferences(differences: readonly Difference[]): string {
  const shown = differences.slice(0, 3).map(({ path, kind }) => `${path} ${WORDING[kind]}`);
  return shown.join(', ') + (differences.length > 3 ? `, and ${differences.length - 3} more` : '');
}
