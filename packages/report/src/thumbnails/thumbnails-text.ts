import {
  asWarnings,
  count,
  formatNumber,
  groupBy,
  limit,
  printable,
  type TextStyle,
} from '@omoospace/core/base';
import { CACHE_FOLDER } from '@omoospace/core/disk';
import { type Placeholder, PLACEHOLDERS } from './frame/placeholders';
import type { Thumbnails } from './thumbnails';

const remedies = (): Partial<Record<Placeholder, string>> => ({
  'too-large': `Raise ${limit('imageMegapixels').variable}.`,
  pointer: 'Run "git lfs pull".',
  'no-ffmpeg': 'Put it on PATH.',
  'timed-out': `Raise ${limit('frameSeconds').variable}.`,
  'no-room': `Raise ${limit('thumbnailMegabytes').variable}.`,
});

/** Lines for the terminal. Empty if no file needed a thumbnail. */
export function describeThumbnails(
  { pictures, decoded, isUncached }: Thumbnails,
  style: TextStyle = {},
): string {
  const made = [...pictures.values()].filter((picture) => typeof picture === 'number').length;
  const lines =
    made > 0
      ? [`${count(made, 'thumbnail')}, ${formatNumber(Math.min(decoded, made))} newly decoded.`]
      : [];
  const warnings: string[] = [];
  for (const [why, paths] of groupBy(pictures.keys(), (path) => pictures.get(path))) {
    if (typeof why !== 'string') continue;
    const more = paths.length > 1 ? ` and ${formatNumber(paths.length - 1)} more` : '';
    warnings.push(
      `No thumbnail of ${paths[0]}${more}: ${PLACEHOLDERS[why]}. ${remedies()[why] ?? ''}`,
    );
  }
  if (isUncached)
    warnings.push(`${CACHE_FOLDER} cannot be written, so the next report decodes them again.`);
  const left = asWarnings(
    warnings.map((line) => printable(line.trimEnd())),
    style,
  );
  return [...lines, ...left].map((line) => `  ${line}\n`).join('');
}
