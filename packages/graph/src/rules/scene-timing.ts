import { count } from '@omoospace/core/base';
import { lengthOf, rangeOf } from '@omoospace/core/model';
import { formatRoute } from '@omoospace/core/names';
import type { LinkRule, SceneTiming } from './rule';

/** 23.98 is 23.976, and 24 is not. */
const SAME_RATE = 0.01;

export const sceneTiming: LinkRule = {
  id: 'scene-timing',
  severity: 'warning',
  description: "A scene's own range of frames or rate is not its shot's.",
  *check({ timings = [] }) {
    for (const each of timings)
      for (const [own, wanted] of differencesOf(each))
        yield {
          path: each.path,
          subject: `${own}, not ${wanted}`,
          message: `It ${own}, and its shot ${formatRoute(each.shot.route)} ${wanted}. Change the scene, or correct ${each.shot.profile?.path}.`,
        };
  },
};

function* differencesOf({ timing: { first, last, rate }, shot: { profile } }: SceneTiming) {
  const range = rangeOf(profile);
  const length = lengthOf(profile) ?? 0;
  if (first !== undefined && last !== undefined) {
    if (range && (range.first !== first || range.last !== last))
      yield [`runs from frame ${first} to ${last}`, `from ${range.first} to ${range.last}`];
    if (!range && last - first + 1 !== length)
      yield [`has ${count(last - first + 1, 'frame')}`, `has ${length}`];
  }
  if (rate && profile?.rate && Math.abs(rate - profile.rate) > SAME_RATE)
    yield [`plays ${Number(rate.toFixed(3))} frames a second`, `plays ${profile.rate}`];
}
