import { groupBy } from '@omoospace/core/base';
import { NoPicture } from '../frame/no-picture';
import { type Channel, type Part, splitChannel } from './header';

export interface Layer {
  part: Part;
  /** Red, green and blue, or one that is shown as grey. */
  channels: Channel[];
}

const COLOURS = [/^(r|red)$/i, /^(g|green)$/i, /^(b|blue)$/i];
/** What renderers call the finished picture, the most finished first. */
const FINISHED = [/^$|^composite\b/i, /(^|\.)(combined|beauty|rgba?|c|ci|main|finalimage)$/i];
const DATA_PASS = /crypto|normal|vector|position|depth|\buv\b/i;

/** The layer that a viewer would open with. */
export function chooseLayer(parts: readonly Part[]): Layer {
  const layers = parts
    .filter(({ isDeep }) => !isDeep)
    .flatMap((part) => {
      const shown = part.channels.filter(
        ({ type, xSampling, ySampling }) => type !== 'uint' && xSampling * ySampling === 1,
      );
      return [...groupBy(shown, (each) => splitChannel(each).layer)].map(([name, all]) => {
        const called = (pattern: RegExp) =>
          all.filter((each) => pattern.test(splitChannel(each).suffix)).slice(0, 1);
        const colours = COLOURS.flatMap(called);
        const channels = colours.length === 3 ? colours : [...called(/^Y$/), ...all].slice(0, 1);
        // The parts of a multi-part file often all call their channels R, G and B.
        const rank = rankOf(name || (parts.length > 1 ? part.name : ''));
        return { part, channels, rank: rank + (colours.length === 3 ? 0 : 10) };
      });
    });
  const [best] = layers.sort((a, b) => a.rank - b.rank);
  if (!best) throw new NoPicture('unsupported');
  return best;
}

function rankOf(name: string): number {
  const rank = FINISHED.findIndex((pattern) => pattern.test(name.replace(/[._](left|right)$/, '')));
  return rank >= 0 ? rank : FINISHED.length + Number(DATA_PASS.test(name));
}
