// Which frames of a scene show a file of a strip or of an image sequence.
import type { PlacedLink } from '../../../format/format';
import type { HeldDatablock } from '../held';
import type { StructRecord } from '../record';

export interface FrameSpan {
  first: number;
  last: number;
}

const STRIP_TYPE = {
  image: 0,
  meta: 1,
  scene: 2,
  movie: 3,
  speed: 29,
  multicam: 30,
  adjustment: 31,
};
const IS_REVERSED = 1 << 8;
/** Since this version a strip's ends are stored as they are read here. */
const PLAIN_OFFSETS = 303;

const inputsOf = (strip: StructRecord) =>
  ['seq1', 'seq2', 'seq3'].flatMap((name) => strip.follow(name));

const hasType = (strip: StructRecord, ...types: (keyof typeof STRIP_TYPE)[]) =>
  types.some((type) => STRIP_TYPE[type] === strip.number('type'));

/** Whether some strip plays another at a time of its own. Beyond its ends, an effect's input holds its first or last frame. */
export const retimesStrips = (scene: HeldDatablock) =>
  scene
    .named('Sequence')
    .some(
      (strip) =>
        hasType(strip, 'speed', 'meta', 'scene') ||
        hasMask(strip, scene) ||
        inputsOf(strip).some((input) => hasType(input, 'adjustment', 'multicam')),
    );

/** The structs of modifiers are many, and one that is not held may have a mask. */
function hasMask(strip: StructRecord, scene: HeldDatablock): boolean {
  for (let address = strip.address('modifiers.first'), seen = 0; address; seen++) {
    const [modifier] = scene.records(address);
    if (!modifier || modifier.address('modifier.mask_sequence') || seen > scene.blocks.length)
      return true;
    address = modifier.address('modifier.next');
  }
  return false;
}

export const STRIP_MODIFIERS = [
  'ColorBalance',
  'Curves',
  'HueCorrect',
  'BrightContrast',
  'WhiteBalance',
  'SequencerTonemap',
].map((name) => `${name}ModifierData`);

/** Returns a function that gives the frames for each of a strip's links, or undefined where any frame may show one. */
export function stripTimesIn(scene: HeldDatablock, version: number) {
  const strips = scene.named('Sequence');
  const isKnown = version >= PLAIN_OFFSETS && !retimesStrips(scene);
  // An effect also shows its inputs beyond their ends.
  const inputs = new Set(strips.flatMap(inputsOf));
  const rate = scene.root ? scene.root.number('r.frs_sec') / scene.root.float('r.frs_sec_base') : 0;
  return (strip: StructRecord, links: readonly PlacedLink[]): FrameSpan[] | undefined => {
    if (!isKnown || !playsAsItIs(strip, rate)) return undefined;
    const start = frameIn(strip, 'start');
    const length = strip.number('len');
    const isOpen = inputs.has(strip);
    const left = isOpen ? -Infinity : start + frameIn(strip, 'startofs');
    const right = isOpen ? Infinity : start + length - frameIn(strip, 'endofs') - 1;
    if (![start, frameIn(strip, 'startofs'), frameIn(strip, 'endofs')].every(Number.isInteger))
      return undefined;
    if (!links.every(({ shape }) => shape === 'member'))
      return links.map(() => ({ first: left, last: right }));
    if (links.length !== strip.follow('strip')[0]?.follow('stripdata').length) return undefined;
    // The first and the last file are held to the strip's ends.
    return links.map((_, at) => {
      const index = at - strip.number('anim_startofs');
      const first = index === 0 ? left : Math.max(start + index, left);
      const last = index === length - 1 ? right : Math.min(start + index, right);
      return index < 0 || index >= length ? { first: 1, last: 0 } : { first, last };
    });
  };
}

const frameIn = (strip: StructRecord, name: string) =>
  strip.struct.members.get(name)?.type === 'float' ? strip.float(name) : strip.number(name);

function playsAsItIs(strip: StructRecord, rate: number): boolean {
  const own = strip.float('media_playback_rate');
  return (
    hasType(strip, 'image', 'movie') &&
    !(strip.number('flag') & IS_REVERSED) &&
    strip.float('strobe') <= 1 &&
    [0, 1].includes(strip.float('speed_factor')) &&
    (own === 0 || own === rate) &&
    !strip.address('retiming_handles') &&
    !strip.address('retiming_keys')
  );
}
