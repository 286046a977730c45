// The curves of an action, and what plays it.
import type { HeldDatablock } from '../held';
import type { StructRecord } from '../record';
import { channelOf } from './animatable';

export const ANIMATION_STRUCTS = [
  ...[
    'AnimData',
    'NlaTrack',
    'NlaStrip',
    'FCurve',
    'bActionGroup',
    'ActionLayer',
    'ActionChannelbag',
  ],
  ...['ChannelDriver', 'DriverVar'],
];

/** Each keyframe has this many numbers, in this order. */
export const KEYFRAME = {
  leftX: 0,
  leftY: 1,
  x: 2,
  y: 3,
  rightX: 4,
  rightY: 5,
  interpolation: 6,
  length: 11,
};

export interface Curve {
  channel: string;
  /** Since 4.4 an action has a slot for each datablock that it animates. */
  slot?: number;
  keyframes: Float32Array;
  /** Set if it is sure to overwrite its setting. */
  isPlayed: boolean;
  /** Why each of its keyframes may shape any frame. */
  caveat?: string;
}

const CURVE_IS_OFF = (1 << 4) | (1 << 10);
const GROUP_IS_MUTED = 1 << 4;
/** Blender takes keyframes that are closer than this for one. */
const LEAST_GAP = 0.01;

export function curvesOf(action: HeldDatablock): Curve[] {
  const slots = new Map<StructRecord, number>();
  for (const bag of action.named('ActionChannelbag'))
    for (const curve of action.recordsIn(bag.address('fcurve_array')))
      slots.set(curve, bag.number('slot_handle'));
  const layers = action.named('ActionLayer');
  const isPlain =
    layers.length <= 1 &&
    layers.every(
      (layer) => layer.number('strip_array_num') === 1 && layer.float('influence') === 1,
    ) &&
    !action.named('bActionGroup').some((group) => group.number('flag') & GROUP_IS_MUTED);
  return action.named('FCurve').map((curve) => {
    const keyframes = keyframesOf(curve);
    return {
      channel: channelOfCurve(curve),
      slot: slots.get(curve),
      keyframes,
      isPlayed:
        isPlain &&
        keyframes.length > 0 &&
        !(curve.number('flag') & CURVE_IS_OFF) &&
        slots.has(curve) === slots.size > 0,
      caveat: layers.length > 1 ? 'is in an action with layers' : caveatOf(curve, keyframes),
    };
  });
}

const channelOfCurve = (curve: StructRecord) =>
  channelOf(curve.text('rna_path'), curve.number('array_index'));

function keyframesOf(curve: StructRecord): Float32Array {
  const points = curve.follow('bezt').slice(0, curve.number('totvert'));
  const numbers = new Float32Array(points.length * KEYFRAME.length);
  for (const [at, point] of points.entries()) {
    const handles = [0, 1, 3, 4, 6, 7].map((index) => point.float('vec', index));
    const easing = ['back', 'amplitude', 'period'].map((name) => point.float(name));
    numbers.set(
      [...handles, point.number('ipo'), point.number('easing'), ...easing],
      at * KEYFRAME.length,
    );
  }
  return numbers;
}

function caveatOf(curve: StructRecord, keyframes: Float32Array): string | undefined {
  if (curve.address('modifiers.first')) return 'has a modifier';
  if (curve.number('extend') !== 0) return 'is extrapolated';
  for (let at = KEYFRAME.length + KEYFRAME.x; at < keyframes.length; at += KEYFRAME.length)
    if (!((keyframes[at] as number) - (keyframes[at - KEYFRAME.length] as number) > LEAST_GAP))
      return 'has keyframes that are out of order, or on one frame';
  return undefined;
}

/** A pointer to an action, by its offset in the file. */
export interface Playing {
  start: number;
  slot: number;
  /** Set if its curves are read only at the frame that is rendered. */
  isAtFrame: boolean;
}

const TRACK_IS_MUTED = 1 << 2;
/** One track plays alone, the NLA is off, or a strip is being edited. */
const UNUSUAL_NLA = 7;

/** The actions whose curves are sure to overwrite their settings. */
export function playingsOf(animation: StructRecord): Playing[] {
  if (animation.number('flag') & UNUSUAL_NLA) return [];
  const tracks = animation.list('nla_tracks');
  const strips = tracks.flatMap((track) =>
    track.number('flag') & TRACK_IS_MUTED ? [] : track.list('strips'),
  );
  const playing = (record: StructRecord, pointer: string, slot: string): Playing => ({
    start: record.spanOf(pointer)?.start ?? 0,
    slot: record.number(slot),
    isAtFrame: strips.length === 0,
  });
  return [
    playing(animation, 'action', 'slot_handle'),
    ...strips.map((strip) => playing(strip, 'act', 'action_slot_handle')),
  ];
}

/** A driver that fails leaves its setting alone. Blender tells of that when it renders. */
export const drivenBy = (animation: StructRecord): string[] =>
  animation
    .list('drivers')
    .filter((curve) => curve.address('driver') && !(curve.number('flag') & CURVE_IS_OFF))
    .map(channelOfCurve);
