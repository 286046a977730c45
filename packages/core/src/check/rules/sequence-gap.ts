import { parentPath } from '../../base/paths';
import { everyEntry, type Model, routedContents } from '../../model/model';
import { lengthOf, rangeOf, shotOn } from '../../model/shots';
import { subspacesIn } from '../../model/subspaces';
import { supersededAmong } from '../../model/version-lines';
import { frameSpanOf, type Gap, gapsIn, isUdimSet, framesOutside } from '../../names/frames';
import { formatRoute } from '../../names/route';
import { at, named, type Rule } from '../finding/rule';

const RANGES_SHOWN = 8;

export const sequenceGap: Rule = {
  id: 'sequence-gap',
  severity: 'warning',
  description: 'A sequence lacks frames.',
  *check(model) {
    for (const entry of everyEntry(model).filter(({ kind }) => kind === 'sequence')) {
      const { sequence, role, path } = entry;
      if (!sequence || role !== 'work') continue;
      const gaps = gapsIn(sequence);
      if (gaps.length === 0 || isUdimSet(sequence, parentPath(path))) continue;

      yield {
        ...at(entry),
        subject: gaps.map(textOf).join(','),
        message: `${named(entry)} lacks ${listOf(gaps)}. Render or restore ${isOneFrame(gaps) ? 'it' : 'them'}.`,
      };
    }
    yield* shortRenders(model);
  },
};

const textOf = ({ first, last }: Gap) => (first === last ? `${first}` : `${first}-${last}`);
const isOneFrame = ([gap, other]: readonly Gap[]) => !other && gap?.first === gap?.last;

function listOf(gaps: readonly Gap[]): string {
  const more = gaps.length > RANGES_SHOWN ? ` and ${gaps.length - RANGES_SHOWN} more gaps` : '';
  return `${isOneFrame(gaps) ? 'frame' : 'frames'} ${gaps.slice(0, RANGES_SHOWN).map(textOf).join(', ')}${more}`;
}

/** Only the newest version counts, since an older one was made for an older cut. */
function* shortRenders(model: Model) {
  if (!subspacesIn(model.tree).some(({ profile }) => lengthOf(profile))) return;
  const all = [...routedContents(model), ...model.sources].filter(
    ({ entry }) => entry.sequence && entry.role === 'work',
  );
  const older = supersededAmong(all.map(({ entry }) => entry));
  for (const { entry, route } of all) {
    const shot = older.has(entry) ? undefined : shotOn(model.tree, route);
    const span = shot && entry.sequence && frameSpanOf(entry.sequence, parentPath(entry.path));
    if (!shot || !span) continue;
    const of = formatRoute(shot.route);
    const profile = shot.profile?.path;
    const range = rangeOf(shot.profile);
    const frames = lengthOf(shot.profile) ?? 0;
    const lacking = range ? framesOutside(range, span) : [];
    if (range && lacking.length > 0)
      yield {
        ...at(entry),
        subject: `short of ${textOf(range)}`,
        message: `${named(entry)} lacks ${listOf(lacking)} of ${of}, which runs from ${range.first} to ${range.last}. Render the rest, or correct "first" and "last" in ${profile}.`,
      };
    // With no first frame known, the numbers can start anywhere.
    else if (!range && span.last - span.first + 1 < frames)
      yield {
        ...at(entry),
        subject: `short of ${frames}`,
        message: `${named(entry)} stops short: it covers ${span.last - span.first + 1} of the ${frames} frames of ${of}. Render the rest, or correct "frames" in ${profile}.`,
      };
  }
}
