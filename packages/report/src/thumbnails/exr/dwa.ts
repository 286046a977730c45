import { compareText, groupBy } from '@omoospace/core/base';
import { assertSound, NoPicture } from '../frame/no-picture';
import { bytesOf, type Decompress, fill, inflate, type Plane } from './chunk';
import { Coefficients } from './dct';
import { splitChannel, TYPES, wordAt } from './header';
import { decodeHuffman } from './huffman';
import { expandRuns, unshuffle } from './lines';

const ZIPPED = 0;
const LOSSY = 1;
const IN_RUNS = 2;
/** The 64-bit numbers that a chunk starts with. */
const FIELDS = [
  'version',
  'zippedBytes',
  'zippedStored',
  'acStored',
  'dcStored',
  'runsStored',
  'runsInflated',
  'runsBytes',
  'acCount',
  'dcCount',
  'acIsZipped',
] as const;

interface Rule {
  suffix: string;
  type?: string;
  ignoresCase: boolean;
  scheme: number;
  /** 0, 1 or 2 for red, green or blue, and otherwise -1. */
  colour: number;
}

/** A channel's name selects one of three storage schemes. Colour is stored much as in a JPEG. */
export const dwa: Decompress = (data, { planes, isCoarse }) => {
  const field = (name: (typeof FIELDS)[number]) =>
    Number(data.readBigUInt64LE(8 * FIELDS.indexOf(name)));
  if (field('version') !== 2) throw new NoPicture('unsupported');
  let at = 8 * FIELDS.length;
  const next = (length: number) => data.subarray(at, (at += length));
  const ruleOf = rulesIn(next(data.readUInt16LE(at)));
  const zipped = next(field('zippedStored'));
  const ac = next(field('acStored'));
  const dc = next(field('dcStored'));
  const runs = next(field('runsStored'));
  assertSound(at <= data.length);
  const byScheme = groupBy(planes, (plane) => ruleOf(plane)?.scheme ?? ZIPPED);
  const shownIn = (scheme: number) => {
    const group = byScheme.get(scheme);
    return group?.some(({ values }) => values) ? group : undefined;
  };

  const plain = shownIn(ZIPPED);
  const lossy = shownIn(LOSSY);
  const inRuns = shownIn(IN_RUNS);
  if (plain) fillEach(plain, inflate(zipped, bytesOf(plain)), (bytes) => bytes);
  if (inRuns)
    fillEach(inRuns, expandRuns(inflate(runs, field('runsInflated')), bytesOf(inRuns)), interleave);
  if (!lossy) return;
  const details = () =>
    field('acIsZipped')
      ? wordsIn(inflate(ac, 2 * field('acCount')))
      : decodeHuffman(ac, field('acCount'));
  const coefficients = new Coefficients(
    wordsIn(unshuffle(inflate(dc, 2 * field('dcCount')))),
    isCoarse || ac.length === 0 ? undefined : details(),
  );
  for (const set of setsOf(lossy, ruleOf)) coefficients.decode(set);
};

const wordsIn = (bytes: Buffer) => new Uint16Array(new Uint8Array(bytes).buffer);

function rulesIn(data: Buffer): (plane: Plane) => Rule | undefined {
  const rules: Rule[] = [];
  for (let at = 2; at < data.length; at += 2) {
    const suffix = wordAt(data, at);
    const flags = data.readUInt8((at += suffix.length + 1));
    const colour = (flags >> 4) - 1;
    const scheme = (flags >> 2) & 3;
    const ignoresCase = !!(flags & 1);
    rules.push({ suffix, type: TYPES[data.readUInt8(at + 1)], ignoresCase, scheme, colour });
  }
  return ({ channel }) => {
    const own = splitChannel(channel).suffix;
    return rules.findLast(
      ({ suffix, type, ignoresCase }) =>
        type === channel.type && suffix === (ignoresCase ? own.toLowerCase() : own),
    );
  };
}

/** In storage order: the red, green and blue of each layer together, then the other planes one by one. */
function setsOf(planes: Plane[], ruleOf: (plane: Plane) => Rule | undefined): Plane[][] {
  const colours = [...groupBy(planes, ({ channel }) => splitChannel(channel).layer)]
    .sort(([a], [b]) => compareText(a, b))
    .map(([, layer]) =>
      [0, 1, 2].flatMap((colour) => layer.find((each) => ruleOf(each)?.colour === colour) ?? []),
    )
    .filter((set) => set.length === 3);
  const taken = new Set(colours.flat());
  return [...colours, ...planes.filter((plane) => !taken.has(plane)).map((plane) => [plane])];
}

function fillEach(planes: Plane[], all: Buffer, order: (bytes: Buffer, plane: Plane) => Buffer) {
  let start = 0;
  for (const plane of planes) {
    const bytes = all.subarray(start, (start += plane.bytes));
    if (plane.values) fill(plane, order(bytes, plane));
  }
}

/** The first bytes of all samples are stored first, then the second ones. */
function interleave(stored: Buffer, { columns, rows, sampleBytes }: Plane): Buffer {
  const bytes = Buffer.allocUnsafe(stored.length);
  for (let at = 0; at < bytes.length; at++)
    bytes[at] = stored[
      (at % sampleBytes) * columns * rows + Math.floor(at / sampleBytes)
    ] as number;
  return bytes;
}
