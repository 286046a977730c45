// Which frames of an image sequence or a volume a .blend plays. That is stored in an image's users,
// not in the image.
import { groupBy } from '@omoospace/core/base';
import type { Bytes } from '../../bytes/bytes';
import { joined, type Numbers, type Run } from '../../format/numbers';
import { BlockCursor, DATA, type Header } from './blocks';
import type { Dna } from './dna';
import { type BlockLookup, StructRecord } from './record';

/** How a user maps the scene's frames to files. */
export interface Playback {
  /** The address of the image or the volume. */
  played: bigint;
  /** The scene's frame that shows the first file. */
  start: number;
  length: number;
  /** The first file has the number after this. */
  offset: number;
  isCyclic: boolean;
}

/** The member of each struct that points to an image. Its settings are in `iuser`, or behind it. */
export const IMAGE_POINTERS: { readonly [struct: string]: string } = {
  bNode: 'id',
  Tex: 'ima',
  CameraBGImage: 'ima',
  Object: 'data',
};
const STRUCTS = [
  ...Object.keys(IMAGE_POINTERS),
  ...['ImageUser', 'NodeTexImage', 'NodeTexEnvironment', 'Volume', 'Scene', 'AnimData', 'NlaStrip'],
];
export const MUTED_NODE = 512;
/** The modes of a volume from this one on start over at the end. */
const VOLUME_REPEATS = 2;
const MAX_RNA_PATH_BYTES = 512;
/** The path of a keyed or driven setting that chooses the file. */
const ANIMATED = /(^|image_user\.|nodes\[.*\]\.)frame_(offset|start|duration)\0/;

/** A datablock, with the wanted structs in it under their addresses. */
interface Owner {
  address: bigint;
  records: Map<bigint, StructRecord>;
  /** Whether one of its curves changes which file is shown. */
  hasCurve: boolean;
}

/**
 * The frames that are played, under the address of each image or volume. Nodes and objects are many,
 * so this is a pass of its own, which only a scene with a sequence needs.
 */
export function framesPlayed(bytes: Bytes, header: Header, dna: Dna): Map<bigint, Numbers> {
  const ranges: Run[] = [];
  const withCurves = new Set<bigint>();
  const users: { playback: Playback; animators: bigint[] }[] = [];
  for (const owner of ownersIn(bytes, header, dna)) {
    const records = [...owner.records.values()];
    const animators = records.map((each) => each.address('action') || each.address('act'));
    animators.push(owner.address);
    if (owner.hasCurve) withCurves.add(owner.address);
    for (const record of records) {
      if (record.struct.name === 'Scene') ranges.push(rangeOf(record));
      const playback = playbackOf(record, owner.address);
      if (playback && playback.length > 0) users.push({ playback, animators });
    }
  }
  const sure = users.flatMap(({ playback, animators }) =>
    animators.some((address) => withCurves.has(address)) ? [] : playback,
  );
  return new Map(
    [...groupBy(sure, ({ played }) => played)].map(([played, all]) => [
      played,
      { of: 'frame', runs: joined(all.flatMap((playback) => shownBy(playback, ranges))) },
    ]),
  );
}

function* ownersIn(bytes: Bytes, header: Header, dna: Dna): Generator<Owner> {
  const wanted = new Set(STRUCTS.map((name) => dna.numberOf(name)));
  let owner: Owner = { address: 0n, records: new Map(), hasCurve: false };
  const lookup: BlockLookup = {
    records: (address) => [owner.records.get(address) ?? []].flat(),
    field: () => undefined,
    named: () => [],
  };
  for (const block = new BlockCursor(bytes, header); block.next();) {
    const { code, struct: number, address, start, length } = block;
    if (code !== DATA) {
      yield owner;
      owner = { address, records: new Map(), hasCurve: false };
    }
    const struct = wanted.has(number) ? dna.struct(number) : undefined;
    if (struct?.size === length)
      owner.records.set(address, new StructRecord(dna, struct, block.data(), start, lookup));
    else if (number === 0 && length <= MAX_RNA_PATH_BYTES)
      owner.hasCurve ||= ANIMATED.test(block.data().toString('latin1'));
  }
  yield owner;
}

export const rangeOf = (scene: StructRecord): Run => ({
  first: scene.number('r.sfra'),
  last: scene.number('r.efra'),
  step: Math.max(scene.number('r.frame_step'), 1),
});

export function playbackOf(record: StructRecord, address: bigint): Playback | undefined {
  const { name } = record.struct;
  if (name === 'Volume')
    return {
      played: address,
      start: record.number('frame_start'),
      length: record.number('frame_duration'),
      offset: record.number('frame_offset'),
      isCyclic: record.number('sequence_mode') >= VOLUME_REPEATS,
    };
  const pointer = IMAGE_POINTERS[name];
  if (!pointer || (name === 'bNode' && record.number('flag') & MUTED_NODE)) return undefined;
  const [user = record] = record.follow(name === 'bNode' ? 'storage' : 'iuser');
  const setting = (member: string) =>
    user.number(user.struct.name === 'ImageUser' ? member : `iuser.${member}`);
  return {
    played: record.address(pointer),
    start: setting('sfra'),
    length: setting('frames'),
    offset: setting('offset'),
    isCyclic: setting('cycl') !== 0,
  };
}

/** A length is often set too high, so only frames within the scenes' ranges count, unless none is. */
function shownBy({ start, length, offset, isCyclic }: Playback, ranges: readonly Run[]): Run[] {
  const shift = offset + 1 - start;
  const reached = ranges.flatMap(({ first, last, step }) => {
    const skipped = Math.max(Math.ceil((start - first) / step), 0);
    const from = first + skipped * step;
    const to = Math.min(last, start + length - 1);
    const wraps = isCyclic && (first < start || last > to);
    if (wraps) return { first: offset + 1, last: offset + length, step: 1 };
    return from <= to ? { first: from + shift, last: to + shift, step } : [];
  });
  return reached.length > 0 ? reached : [{ first: offset + 1, last: offset + length, step: 1 }];
}
