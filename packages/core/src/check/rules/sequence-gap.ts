import { parentPath } from '../../base/paths';
import type { Entry } from '../../model/entries';
import { everyEntry, type Model } from '../../model/model';
import { deepestOn, type Subspace, subspacesIn } from '../../model/subspaces';
import { gapsIn, isUdimSet, frameSpanOf } from '../../names/frames';
import { extendRoute, formatRoute, type Route } from '../../names/route';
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

      const ranges = gaps.map(({ first, last }) =>
        first === last ? `${first}` : `${first}-${last}`,
      );
      const more =
        ranges.length > RANGES_SHOWN ? ` and ${ranges.length - RANGES_SHOWN} more gaps` : '';
      const [noun, them] =
        ranges.length === 1 && gaps[0]?.first === gaps[0]?.last
          ? ['frame', 'it']
          : ['frames', 'them'];
      yield {
        ...at(entry),
        subject: ranges.join(','),
        message: `${named(entry)} lacks ${noun} ${ranges.slice(0, RANGES_SHOWN).join(', ')}${more}. Render or restore ${them}.`,
      };
    }
    yield* shortRenders(model);
  },
};

/** Frame numbers can start anywhere, so only a render's length can be compared with its shot's. */
function* shortRenders({ tree, contents, sources, layout }: Model) {
  if (!subspacesIn(tree).some(({ profile }) => profile?.frames)) return;
  // In `Renders/SQ010/SH0010/Beauty.1001.exr`, each name adds to the route.
  const routed = (entry: Entry, route: Route): { entry: Entry; route: Route }[] => [
    { entry, route },
    ...entry.children.flatMap((child) => routed(child, extendRoute(route, child.parts, layout))),
  ];
  const results = contents.flatMap(({ entry: content, route }) => routed(content, route));
  for (const { entry, route } of [...results, ...sources]) {
    if (!entry.sequence || entry.role !== 'work') continue;
    let shot: Subspace | undefined = deepestOn(tree, route);
    while (shot && !shot.profile?.frames) shot = shot.parent;
    const frames = shot?.profile?.frames ?? 0;
    const span = frames > 0 ? frameSpanOf(entry.sequence, parentPath(entry.path)) : undefined;
    if (!shot || span === undefined || span >= frames) continue;
    yield {
      ...at(entry),
      subject: `short of ${frames}`,
      message: `${named(entry)} stops short: it covers ${span} of the ${frames} frames of ${formatRoute(shot.route)}. Render the rest, or correct "frames" in ${shot.profile?.path}.`,
    };
  }
}
