// Blender saves the value that an animated setting has at the current frame. A curve or a driver
// overwrites it in each frame, so it counts only while nothing animates it.
import type { Span } from '../../../bytes/edit';
import type { StructRecord } from '../record';

/** For each struct, the members behind each name of Blender's Python API. One that is not here always counts. */
export const ANIMATABLE: Record<string, Record<string, string>> = {
  Object: {
    ...{ location: 'loc', rotation_euler: 'rot', rotation_quaternion: 'quat', scale: 'size' },
    ...{
      delta_location: 'dloc',
      delta_rotation_euler: 'drot',
      delta_scale: 'dscale',
      color: 'col',
    },
  },
  bPoseChannel: {
    location: 'loc',
    rotation_euler: 'eul',
    rotation_quaternion: 'quat',
    scale: 'size',
  },
  bConstraint: { influence: 'enforce' },
  KeyBlock: { value: 'curval' },
  Camera: {
    ...{ lens: 'lens', ortho_scale: 'ortho_scale', shift_x: 'shiftx', shift_y: 'shifty' },
    ...{ 'dof.focus_distance': 'dof.focus_distance', 'dof.aperture_fstop': 'dof.aperture_fstop' },
  },
  Lamp: { energy: 'energy|energy_new', color: 'r g b' },
  Material: { diffuse_color: 'r g b a' },
  Curve: { eval_time: 'ctime' },
  Sequence: { blend_alpha: 'blend_opacity' },
  ...Object.fromEntries(
    ['Float', 'Int', 'Vector', 'RGBA'].map((type) => [
      `bNodeSocketValue${type}`,
      { default_value: 'value' },
    ]),
  ),
};

/** A curve's path and index, and where that value lies. */
export type Setting = [channel: string, spans: Span[]];

/** Since 4.4 the strips have another name. */
export const channelOf = (path: string, index: number) =>
  `${path.replace(/^sequence_editor\.strips_all/, 'sequence_editor.sequences_all')}#${index}`;

const WORD = 4;
const PROPERTY_BYTES: Record<number, number> = { 1: WORD, 2: WORD, 8: 2 * WORD };

const named = (item: StructRecord, name = item.text('name')) =>
  `["${name.replace(/["\\]/g, '\\$&')}"]`;

/** `owner` is a datablock, or the tree of nodes inside one. */
export function* settingsOf(owner: StructRecord): Generator<Setting> {
  yield* ownSettingsOf(owner, '');
  yield* propertiesOf(owner, 'id.properties', '');
  yield* constraintsOf(owner, '');
  for (const bone of owner.follow('pose').flatMap((pose) => pose.list('chanbase'))) {
    const path = `pose.bones${named(bone)}`;
    yield* ownSettingsOf(bone, `${path}.`);
    yield* propertiesOf(bone, 'prop', path);
    yield* constraintsOf(bone, `${path}.`);
  }
  for (const shape of owner.list('block'))
    yield* ownSettingsOf(shape, `key_blocks${named(shape)}.`);
  for (const modifier of owner.struct.name === 'Object'
    ? owner.lookup.named('NodesModifierData')
    : [])
    yield* propertiesOf(
      modifier,
      'settings.properties',
      `modifiers${named(modifier, modifier.text('modifier.name'))}`,
    );
  for (const node of owner.list('nodes'))
    for (const side of ['inputs', 'outputs'])
      for (const [at, socket] of node.list(side).entries())
        for (const value of socket.follow('default_value'))
          yield* ownSettingsOf(value, `nodes${named(node)}.${side}[${at}].`);
  for (const strip of owner.struct.name === 'Scene' ? owner.lookup.named('Sequence') : [])
    yield* ownSettingsOf(
      strip,
      `sequence_editor.sequences_all${named(strip, strip.text('name').slice(2))}.`,
    );
}

function* constraintsOf(owner: StructRecord, path: string): Generator<Setting> {
  for (const each of owner.list('constraints'))
    yield* ownSettingsOf(each, `${path}constraints${named(each)}.`);
}

function* ownSettingsOf(record: StructRecord, path: string): Generator<Setting> {
  for (const [name, members] of Object.entries(ANIMATABLE[record.struct.name] ?? {})) {
    const spellings = members
      .split('|')
      .map((spelling) => spelling.split(' ').flatMap((member) => wordsIn(record.spanOf(member))));
    const count = Math.max(...spellings.map(({ length }) => length));
    for (let index = 0; index < count; index++)
      yield [channelOf(path + name, index), spellings.flatMap((words) => words[index] ?? [])];
  }
}

const wordsIn = ({ start, end }: Span = { start: 0, end: 0 }): Span[] =>
  Array.from({ length: (end - start) / WORD }, (_, at) => ({
    start: start + WORD * at,
    end: start + WORD * (at + 1),
  }));

/** The numbers among the custom properties. */
function* propertiesOf(owner: StructRecord, member: string, path: string): Generator<Setting> {
  for (const property of owner.follow(member).flatMap((group) => group.list('data.group'))) {
    const { start = 0 } = property.spanOf('data.val') ?? {};
    const length = PROPERTY_BYTES[property.number('type')];
    if (start && length)
      yield [channelOf(path + named(property), 0), [{ start, end: start + length }]];
  }
}
