// Changes single fields of a .blend, for the tests of its digest.
import fs from 'node:fs';
import { bytesIn } from '../src/bytes/bytes';
import { BlockCursor, DATA } from '../src/readers/blend/blocks';
import { digestOfBlend } from '../src/readers/blend/digest/digest';
import {
  IGNORED_BITS,
  IGNORED_STRUCTS,
  INTERFACE_CODES,
  UNREAD_MEMBER,
} from '../src/readers/blend/digest/ignored';
import { openBlend } from '../src/readers/blend/held';
import { blender } from './blender';

export { default as MEASURED } from '../src/readers/blend/digest/animatable.json';
export { IGNORED } from '../src/readers/blend/digest/ignored';

/** All that a digest holds, as text. */
export const digestTextOf = (buffer) =>
  JSON.stringify(digestOfBlend(bytesIn(buffer)), (_, value) =>
    value instanceof Map ? [...value] : typeof value === 'bigint' ? 0 : value,
  );

/** Each member of the first struct of each block, by `Struct.member`. `bits` are those that a digest leaves out. */
export function* fieldsIn(buffer) {
  const { bytes, header, dna } = openBlend(bytesIn(buffer));
  function* membersOf(struct, start, code, outer, depth = 0) {
    for (const [member, { type, offset, size, isPointer }] of struct.members) {
      const name = `${struct.name}.${member}`;
      const bits = outer ?? (UNREAD_MEMBER.test(member) ? -1 : IGNORED_BITS.get(name));
      const inner = !isPointer && dna.struct(dna.numberOf(type));
      if (inner) yield* membersOf(inner, start + offset, code, bits, depth + 1);
      else
        yield { name, isOwn: depth === 0, at: start + offset, size, type, isPointer, bits, code };
    }
  }
  let code;
  for (const block = new BlockCursor(bytes, header); block.next();) {
    if (block.code !== DATA)
      code = buffer
        .toString('latin1', block.start - header.headBytes, block.start)
        .slice(0, 4)
        .replace(/\0/g, '');
    const struct = block.struct > 0 && dna.struct(block.struct);
    if (struct && !INTERFACE_CODES.test(code) && !/^(LI|ID|REND|TEST|DNA1)$/.test(code))
      yield* membersOf(
        struct,
        block.start,
        code,
        IGNORED_STRUCTS.has(struct.name) ? -1 : undefined,
      );
  }
}

/** Changes each field that is not on the list, and returns how many there are, with those that never change the digest. */
export function unnoticedIn(buffer) {
  const before = digestTextOf(buffer);
  const noticed = new Map();
  const tries = new Map();
  for (const { name, at, size, isPointer, bits } of fieldsIn(buffer)) {
    if (isPointer || bits === -1 || noticed.get(name) || tries.get(name) > 3) continue;
    // A text ends at its first NUL, and the other bytes are the high ones of a number.
    const offset = at + (size > 8 ? 0 : size - 1);
    buffer[offset] ^= 0x40;
    try {
      noticed.set(name, digestTextOf(buffer) !== before);
    } catch {
      noticed.set(name, true);
    }
    buffer[offset] ^= 0x40;
    tries.set(name, (tries.get(name) ?? 0) + 1);
  }
  return {
    fields: noticed.size,
    unnoticed: [...noticed].flatMap(([name, isSo]) => (isSo ? [] : name)),
  };
}

const SET_ALL = `
import random
random.seed(1)
fresh(args + '/start.blend')
data = bpy.data
def placed(name, own):
    made = data.objects.new(name, own)
    bpy.context.scene.collection.objects.link(made)
    return made
mesh, rig = placed('Mesh', data.meshes.new('Mesh')), placed('Rig', data.armatures.new('Rig'))
bpy.context.view_layer.objects.active = rig
bpy.ops.object.mode_set(mode='EDIT'); rig.data.edit_bones.new('Bone').tail.z = 1; bpy.ops.object.mode_set(mode='OBJECT')
owners = [mesh, rig.pose.bones[0], mesh.shape_key_add(), mesh.data.shape_keys, data.cameras.new('A'), data.materials.new('A'), data.worlds.new('A')]
owners += [data.curves.new('A', 'CURVE'), data.textures.new('A', 'CLOUDS'), *(data.lights.new(kind, kind) for kind in ('SPOT', 'SUN', 'AREA'))]
for kind in bpy.types.Modifier.bl_rna.properties['type'].enum_items.keys():
    try: owners.append(mesh.modifiers.new(kind, kind)); owners[-1].show_viewport = False
    except (AttributeError, RuntimeError, TypeError): pass
owners += [rig.pose.bones[0].constraints.new(kind) for kind in bpy.types.Constraint.bl_rna.properties['type'].enum_items.keys()]
for each in owners:
    if isinstance(each, bpy.types.ID): each.use_fake_user = True
settings = [(owner, about) for owner in owners if owner for about in owner.bl_rna.properties
    if about.type == 'FLOAT' and about.is_animatable and not owner.is_property_readonly(about.identifier) and about.subtype != 'MATRIX' and about.array_length <= 4]
values = []
for name in 'ab':
    for owner, about in settings:
        low = max(about.soft_min, 0.1)
        some = [random.uniform(low, min(about.soft_max, low + 0.8)) for _ in range(about.array_length or 1)]
        setattr(owner, about.identifier, some if about.array_length else some[0])
    bpy.ops.wm.save_as_mainfile(filepath='%s/%s.blend' % (args, name), compress=False)
    values.append([list(getattr(owner, about.identifier)) if about.array_length else [getattr(owner, about.identifier)] for owner, about in settings])
answer([[about.identifier, a, b] for (_, about), a, b in zip(settings, *values)])`;

const OWNERS =
  /(ModifierData|Constraint)$|^(Object|bPoseChannel|Key|KeyBlock|Camera|Lamp|Material|World|Curve|Tex)$/;

/** Has Blender save two sets of values, and finds the member that holds each setting in both. */
export function measureSettings(folder) {
  const settings = blender(SET_ALL, folder);
  const [a, b] = [...'ab'].map((name) => {
    const buffer = fs.readFileSync(`${folder}/${name}.blend`);
    return [...fieldsIn(buffer)]
      .filter(
        ({ name: own, isOwn, type, isPointer }) =>
          isOwn && type === 'float' && !isPointer && OWNERS.test(own.split('.')[0]),
      )
      .flatMap(({ name: own, at, size }) =>
        Array.from({ length: size / 4 }, (_, index) => [
          own,
          index,
          size / 4,
          buffer.readFloatLE(at + 4 * index),
        ]),
      );
  });
  const table = {};
  for (const [name, first, second] of settings) {
    const found = first.map((value, index) =>
      a.filter(
        (each, at) => each[3] === value && b[at][3] === second[index] && value !== second[index],
      ),
    );
    if (found.some(({ length }) => length !== 1)) continue;
    const words = found.flat();
    const members = [...new Set(words.map(([own]) => own))];
    const isWhole =
      members.length === 1
        ? words.every(([, index, length], at) => index === at && length === words.length)
        : words.every(([, , length]) => length === 1);
    const [struct] = members[0].split('.');
    if (isWhole) (table[struct] ??= {})[name] = members.map((each) => each.split('.')[1]).join(' ');
  }
  return table;
}
