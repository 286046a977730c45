import { count, pathFrom, printable, type TextStyle } from '@omoospace/core/base';
import { describeNumbers } from '@omoospace/graph';
import type { Review, ReviewedClip } from './result';

const MAX_LINES = 20;

/** A dry run lists every clip, and any other only those that have a fault. */
export function formatReview(review: Review, cwd: string, { verbose }: TextStyle = {}): string {
  const { out, isDryRun, rate, frames, clips, left } = review;
  const shown = isDryRun ? clips : clips.filter((clip) => remarksOn(clip).length > 0);
  const listed = [
    ...new Set(
      shown.map((clip) =>
        [clip.shot, clip.media ?? [], remarksOn(clip).join(', ') || []].flat().join('  '),
      ),
    ),
  ];
  const more = isDryRun || verbose ? 0 : listed.length - MAX_LINES;
  const encoded = clips.filter((clip) => clip.encoded).length;
  const work = clips[0]?.encoded === undefined ? '' : ` Encoded ${encoded} of them.`;
  const lines = [
    ...(more > 0
      ? [...listed.slice(0, MAX_LINES), `and ${more} more, which --dry-run lists`]
      : listed),
    ...(left.length > 0
      ? [
          `Not in the cut: ${left.slice(0, 5).join(', ')}${left.length > 5 ? ` and ${left.length - 5} more` : ''}.`,
        ]
      : []),
    `${isDryRun ? 'Would write' : 'Wrote'} ${pathFrom(cwd, out) ?? out}: ${count(frames, 'frame')} at ${rate} a second, in ${count(clips.length, 'shot')}.${work}`,
  ];
  return lines.map((line) => `${printable(line)}\n`).join('');
}

function remarksOn({ media, missing, stale, isGone, isOmitted, rate }: ReviewedClip): string[] {
  return [
    !media &&
      (isGone ? 'is not there any more, and gets a slate' : 'has no render, and gets a slate'),
    missing.length > 0 && `lacks ${describeNumbers({ of: 'frame', runs: missing })}`,
    stale && `is stale: ${stale}`,
    isOmitted && 'is omitted, but still in the cut',
    rate && `has ${rate} frames a second`,
  ].flatMap((remark) => remark || []);
}
