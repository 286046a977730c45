import { createHash } from 'node:crypto';
import { cached } from '@omoospace/core/base';
import { type Caveat, type Curve, SHUTTER_PATH } from '@omoospace/formats';
import type { Survey } from '../jobs/survey';
import { footageOf } from './footage';
import { addShape } from './keyframes';
import { type Reach, type Reached, reachOf } from './reach';

/** A hash for each frame of all that can change it. */
export interface FrameKeys {
  of(part: number | 'all'): string;
  /** Why a change of any keyframe changes every frame. */
  caveat?: string;
  /** Set if a frame may need those before it to be rendered in the same run. */
  isSequential?: boolean;
}

/** Raise it with any change to how a key is made. */
const KEY_VERSION = 1;
/** A longer shutter than this is taken to see every frame. */
const MAX_SHUTTER = 100;
/** A curve with such a path chooses which file of a sequence or a strip is shown. */
const PLAYBACK_PATH =
  /frame_(offset|start|duration)|use_cyclic|strobe|speed_factor|use_reverse_frames|animation_offset|frame_final|frame_still/;

/** An export takes all of the file, at the frame at which it was saved. */
export async function frameKeysOf(
  survey: Survey,
  isExport: boolean,
): Promise<Partial<FrameKeys> | undefined> {
  const { job, outputs } = survey;
  if (job.step.scripts) return { caveat: 'its Python may read anything' };
  const reach = await reachOf(survey, isExport);
  if (!reach) return undefined;
  const caveats = caveatsIn(reach);
  const worst = (['files', 'simulation', 'state', 'times'] as const).flatMap(
    (kind) => caveats.find((each) => each.kind === kind) ?? [],
  )[0];
  const isSequential = caveats.some(({ kind }) => kind === 'simulation');
  if (worst?.kind === 'files') return { caveat: worst.reason, isSequential };

  const isByFrame = !worst && outputs?.isByFrame === true;
  const hash = createHash('sha256').update(`${KEY_VERSION} ${job.step.recipe}\n`);
  const add = (...parts: unknown[]) => hash.update(`${JSON.stringify(parts)}\n`);
  const curves: Curve[] = [];
  const reasons: string[] = [];
  const isAsSaved = isExport || (worst !== undefined && worst.kind !== 'times');
  const needsRange = !isByFrame || reach.datablocks.some(({ digest }) => digest?.readsRange);
  const channels = channelsIn(reach.datablocks);
  for (const { digest } of reach.files) add(digest.hash);
  for (const datablock of reach.datablocks) {
    const { name, file, digest, targets, roles, number } = datablock;
    const counted = targets.filter(
      ({ role, target }) =>
        role?.kind !== 'last-camera' || isAsSaved || number > 0 || mayBeHidden(target),
    );
    add(
      name,
      reach.files.indexOf(file),
      digest?.hash,
      counted.map(({ place, target }) => [place, target.number]),
    );
    if (!digest) continue;
    const { scene } = digest;
    if (scene)
      add((needsRange || number > 0) && scene.range, (isAsSaved || number > 0) && scene.frame);
    add(valuesOf(datablock, isAsSaved));
    const isAtFrame = roles.every((role) => role?.kind === 'plays' && role.isAtFrame);
    if (!isByFrame || !isAtFrame) add(digest.keyframesHash);
    if (!isAtFrame && digest.curves.length > 0)
      reasons.push(`the action "${name.slice(2)}" is played at other times, as in the NLA`);
    for (const curve of isByFrame && isAtFrame ? digest.curves : [])
      if (!curve.caveat) curves.push(curve);
      else {
        add([...curve.keyframes]);
        reasons.push(`a curve of "${name.slice(2)}" ${curve.caveat}`);
      }
  }
  const footage = footageOf(
    survey,
    reach,
    isByFrame && !channels.some((each) => PLAYBACK_PATH.test(each)),
  );
  add(footage.always);

  const shutter = reach.datablocks[0]?.digest?.scene?.shutter ?? 0;
  const keys = new Map<number | 'all', string>();
  const keyAt = (frame: number | 'all') => {
    const own = hash.copy().update(`${frame}\n`);
    if (frame === 'all') return own.digest('hex');
    const shapes: number[] = [];
    for (const { keyframes } of curves)
      addShape(shapes, keyframes, frame - shutter, frame + shutter);
    own.update(
      JSON.stringify(footage.during(Math.floor(frame - shutter), Math.ceil(frame + shutter))),
    );
    return own.update(Float64Array.from(shapes)).digest('hex');
  };
  return {
    of: (part) => cached(keys, part, () => keyAt(part)),
    caveat: worst?.reason ?? reasons[0],
    isSequential,
  };
}

const mayBeHidden = (object: Reached) =>
  object.digest?.isHidden ||
  channelsIn([object, ...object.targets.map(({ target }) => target)]).includes('hide_render#0');

const channelsIn = (datablocks: readonly Reached[]) =>
  datablocks.flatMap(({ digest }) => [
    ...(digest?.curves.map(({ channel }) => channel) ?? []),
    ...(digest?.animations.flatMap(({ driven }) => driven) ?? []),
  ]);

function caveatsIn(reach: Reach): Caveat[] {
  const { files, datablocks } = reach;
  const [open, other] = datablocks.filter(({ name }) => name.startsWith('SC'));
  const looksFar =
    !((open?.digest?.scene?.shutter ?? 0) <= MAX_SHUTTER) ||
    channelsIn(datablocks).some((each) => SHUTTER_PATH.test(each));
  return [
    ...files.flatMap(({ digest }) => digest.caveats),
    ...datablocks.flatMap(({ digest }) => digest?.caveats ?? []),
    ...(other
      ? [{ kind: 'times', reason: `it uses the scene "${other.name.slice(2)}"` } as const]
      : []),
    ...(looksFar ? [{ kind: 'times', reason: 'its shutter is animated' } as const] : []),
  ];
}

/** The saved values of the settings that nothing overwrites. An override may take the others too. */
function valuesOf({ digest, targets, roles }: Reached, isAsSaved: boolean) {
  const keepsAll = isAsSaved || roles.some((role) => role?.kind === 'overrides');
  return digest?.animations.map((animation) => {
    const animated = new Set(animation.driven);
    for (const { role, target } of targets)
      if (role?.kind === 'plays' && role.animation === animation)
        for (const { channel, slot = role.slot, isPlayed } of target.digest?.curves ?? [])
          if (isPlayed && slot === role.slot) animated.add(channel);
    return animation.values.map(({ channels, saved }) =>
      !keepsAll && channels.some((channel) => animated.has(channel)) ? 'animated' : saved,
    );
  });
}
