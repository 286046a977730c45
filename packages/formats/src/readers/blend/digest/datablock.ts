// The digest of one datablock: a hash, and beside it what only a whole scene can judge.
import { createHash } from 'node:crypto';
import { groupBy } from '@omoospace/core/base';
import type { PlacedLink } from '../../../format/format';
import type { HeldBlock, HeldDatablock } from '../held';
import { isSequence, LINKS_OF } from '../paths';
import type { StructRecord } from '../record';
import { IMAGE_POINTERS, type Playback, playbackOf } from '../sequences';
import { HIDDEN_IN, type Setting, settingsOf } from './animatable';
import { type Curve, curvesOf, drivenBy, playingsOf } from './animation';
import { Blanker } from './blanker';
import { type FrameSpan, stripTimesIn } from './footage';
import type { DatablockHasher, OuterPointer } from './hasher';
import { legacyTreeOf } from './ignored';
import { type Caveat, caveatsOf, shutterOf } from './timing';

/** A datablock's name with the two letters of its type, and the stored path of its library if it has one. */
export interface DatablockName {
  name: string;
  library?: string;
}

/** The settings of a datablock, or of the tree of nodes inside it, that can be animated. */
export interface Animation {
  /** Their saved bytes, which are not in the hash. Some have two channels, as a bevel's width has. */
  values: { channels: string[]; saved: string }[];
  driven: string[];
}

/** What a pointer does with the datablock that it leads to. */
export type DatablockRole =
  | { kind: 'plays'; animation: Animation; slot: number; isAtFrame: boolean }
  | { kind: 'shows'; playback: Omit<Playback, 'played'> }
  | { kind: 'overrides' }
  /** The scene's camera, where a marker has it too. Blender then takes a marker's, unless all are hidden. */
  | { kind: 'last-camera' };

export interface DatablockUse extends DatablockName {
  /** Which of the datablock's pointers it is. */
  place: number;
  role?: DatablockRole;
}

/** A link, whose path is not in the hash. */
export interface FileUse {
  raw: string;
  /** Set if only these frames show it. */
  shown?: FrameSpan;
  /** Set if its datablock's users choose one of its files for each frame. */
  isSequence?: boolean;
}

export interface DatablockDigest {
  hash: string;
  uses: DatablockUse[];
  files: FileUse[];
  animations: Animation[];
  /** Those of an action. Their keyframes are not in `hash`, but in `keyframesHash`. */
  curves: Curve[];
  keyframesHash: string;
  caveats: Caveat[];
  /** Set if it reads the range of the scene. */
  readsRange: boolean;
  /** Set for an object that is not rendered. */
  isHidden: boolean;
  /** A scene's range and its current frame are not in the hash. */
  scene?: { range: string; frame: string; shutter: number };
}

/** Blender animates these at the frame that it renders. A mask or a clip may be played at another. */
const ANIMATED_AT_FRAME = /^(OB|KE|MA|WO|CA|LA|NT|SC|ME|CU|AR|TE|LT|MB)$/;
const ACTIVE_NODE = 1 << 4;
const SELECTION = ['f1', 'f2', 'f3'];

/** Its `uses` are filled in once the whole file has been read. */
export function digestOfDatablock(
  datablock: HeldDatablock,
  hasher: DatablockHasher,
  version: number,
) {
  const { root, code } = datablock;
  const blank = new Blanker(datablock.blocks);
  const roles = new Map<number | undefined, DatablockRole>();
  const animations = animationsIn(datablock, blank, roles, version);
  const records = datablock.blocks.flatMap((block) =>
    block.struct && (block.struct.name in LINKS_OF || block.struct.name in IMAGE_POINTERS)
      ? datablock.recordsOf(block)
      : [],
  );
  for (const record of records) {
    const pointer = IMAGE_POINTERS[record.struct.name];
    const playback = pointer && playbackOf(record, 0n);
    if (playback) roles.set(record.spanOf(pointer)?.start, { kind: 'shows', playback });
  }
  for (const override of datablock.named('IDOverrideLibrary'))
    roles.set(override.spanOf('reference')?.start, { kind: 'overrides' });
  const camera = code === 'SC' ? root?.address('camera') : undefined;
  if (camera && root?.list('markers').some((marker) => marker.address('camera') === camera))
    roles.set(root.spanOf('camera')?.start, { kind: 'last-camera' });
  roles.delete(undefined);

  const spansOf = (...names: string[]) => names.flatMap((name) => root?.spanOf(name) ?? []);
  const isAction = code === 'AC';
  const structs = new Set([...hasher.structs].map(({ name }) => name));
  const digest: DatablockDigest = {
    ...{ hash: '', uses: [], animations, files: filesIn(datablock, records, blank, version) },
    curves: isAction ? curvesOf(datablock) : [],
    keyframesHash: isAction ? hashKeyframes(datablock, blank) : '',
    caveats: caveatsOf(datablock, structs),
    isHidden: code === 'OB' && ((root?.number('restrictflag') ?? 0) & HIDDEN_IN.render) !== 0,
    readsRange: [...structs].some((name) => /(Gpencil|GreasePencil).*ModifierData$/.test(name)),
  };
  if (code === 'SC')
    digest.scene = {
      shutter: shutterOf(datablock),
      range: blank.take(spansOf('r.sfra', 'r.efra', 'r.frame_step')),
      frame: blank.take(spansOf('r.cfra', 'r.subframe')),
    };
  // Which group is active can choose the texture that Workbench shows.
  for (const node of datablock.named('bNode')) {
    const { start = 0 } = node.spanOf('flag') ?? {};
    if (!node.address('id')) blank.take([{ start, end: start + 1, bits: ACTIVE_NODE }]);
  }
  blank.apply();
  const { hash, outer } = hasher.end((block) => isAction && isKeyframes(block));
  if (hasher.hasUnreadPointers)
    digest.caveats.push({
      kind: 'files',
      reason: `"${datablock.name.slice(2)}" is stored in a way that is not known`,
    });
  digest.hash = hash.toString('hex');
  return {
    digest,
    pointers: outer.map((each): OuterPointer & { role?: DatablockRole } => ({
      ...each,
      role: roles.get(each.start),
    })),
  };
}

const isKeyframes = ({ struct }: HeldBlock) => struct?.name === 'BezTriple';

function animationsIn(
  datablock: HeldDatablock,
  blank: Blanker,
  roles: Map<number | undefined, DatablockRole>,
  version: number,
): Animation[] {
  const trees = legacyTreeOf(datablock, version) ? [] : datablock.named('bNodeTree');
  const owners = new Set([datablock.root ?? [], trees].flat());
  return [...(ANIMATED_AT_FRAME.test(datablock.code) ? owners : [])].flatMap((owner) =>
    owner.follow('adt').map((data) => {
      // A channel that two settings share leads to the first.
      const settings = [...groupBy([...settingsOf(owner)], ([channel]) => channel).values()].map(
        ([first]) => first as Setting,
      );
      const values = [
        ...groupBy(settings, ([, [span]]) => `${span?.start} ${span?.bits}`).values(),
      ].map((alike) => ({
        channels: alike.map(([channel]) => channel),
        saved: blank.take(alike[0]?.[1] ?? []),
      }));
      const animation: Animation = { values, driven: drivenBy(data) };
      for (const { start, ...playing } of playingsOf(data))
        roles.set(start, { kind: 'plays', animation, ...playing });
      return animation;
    }),
  );
}

/** A string that only looks like a path may be shown as text, so it stays in the hash. */
function filesIn(
  datablock: HeldDatablock,
  records: readonly StructRecord[],
  blank: Blanker,
  version: number,
): FileUse[] {
  const timesOf = stripTimesIn(datablock, version);
  return records.flatMap((record) => {
    const links = (LINKS_OF[record.struct.name]?.(record) ?? []).filter(
      (link): link is PlacedLink => !!link && !link.isGuess && !!link.rewrite,
    );
    for (const link of links) blank.take(link.rewrite?.('a/b') ?? []);
    const inputs = links.filter(({ role, isCopy }) => role === 'input' && !isCopy);
    const times = record.struct.name === 'Sequence' ? timesOf(record, inputs) : undefined;
    const isPlayed = record.struct.name === 'Image' && isSequence(record);
    return inputs.map(({ raw }, at) => ({ raw, shown: times?.[at], isSequence: isPlayed }));
  });
}

function hashKeyframes(action: HeldDatablock, blank: Blanker): string {
  const hash = createHash('sha256');
  for (const curve of action.named('FCurve')) {
    const block = action.blockAt(curve.address('bezt'));
    if (!block?.struct) continue;
    const data = Buffer.from(block.data);
    const { members, size } = block.struct;
    for (const offset of SELECTION.flatMap((name) => members.get(name)?.offset ?? []))
      for (let at = offset; at < data.length; at += size) data[at] = 0;
    hash.update(blank.take([curve.spanOf('totvert') ?? []].flat())).update(data);
  }
  return hash.digest('hex');
}
