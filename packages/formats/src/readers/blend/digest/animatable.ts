// Blender saves the value that an animated setting has at the current frame. A curve or a driver
// overwrites it in each frame, so it counts only while nothing animates it.
import type { Span } from '../../../bytes/edit';
import type { StructRecord } from '../record';
import MEASURED from './animatable.json';

/**
 * For each struct, the members behind each name of Blender's Python API. One that is not here always counts.
 * Real Blender has given those of the JSON file, which are the same in 3.4 and 5.2. It lacks those whose
 * saved value is read all the same: an ocean's spectrum, and the limit of a shape key.
 */
export const ANIMATABLE: Record<string, Record<string, string>> = {
  ...MEASURED,
  Camera: {
    ...MEASURED.Camera,
    'dof.focus_distance': 'dof.focus_distance',
    'dof.aperture_fstop': 'dof.aperture_fstop',
  },
  Lamp: { ...MEASURED.Lamp, energy: 'energy|energy_new' },
  Sequence: { blend_alpha: 'blend_opacity' },
  ...Object.fromEntries(
    ['Float', 'Int', 'Vector', 'RGBA'].map((type) => [
      `bNodeSocketValue${type}`,
      { default_value: 'value' },
    ]),
  ),
};

/** Some bytes of a file, or with `bits` a part of one byte. */
export type BitSpan = Span & { bits?: number };

/** A curve's path and index, and where that value lies. */
export type Setting = [channel: string, spans: BitSpan[]];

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
  if (owner.struct.name === 'Object') yield* objectSettingsOf(owner);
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

const CAMERA = 11;
export const HIDDEN_IN = { viewport: 1, render: 1 << 2 };

function* objectSettingsOf(object: StructRecord): Generator<Setting> {
  const { start = 0 } = object.spanOf('restrictflag') ?? {};
  // Markers choose among cameras by the saved value.
  for (const [where, bits] of object.number('type') === CAMERA ? [] : Object.entries(HIDDEN_IN))
    yield [channelOf(`hide_${where}`, 0), [{ start, end: start + 1, bits }]];
  const modifiers = Object.keys(ANIMATABLE).filter((name) => name.endsWith('ModifierData'));
  for (const modifier of [...modifiers, 'NodesModifierData'].flatMap((name) =>
    object.lookup.named(name),
  )) {
    const path = `modifiers${named(modifier, modifier.text('modifier.name'))}`;
    yield* ownSettingsOf(modifier, `${path}.`);
    yield* propertiesOf(modifier, 'settings.properties', path);
  }
}

function* constraintsOf(owner: StructRecord, path: string): Generator<Setting> {
  for (const constraint of owner.list('constraints'))
    for (const record of [constraint, ...constraint.follow('data')])
      yield* ownSettingsOf(record, `${path}constraints${named(constraint)}.`);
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
