// Real Blender judges the two lists of what a digest leaves out.
import fs from 'node:fs';
import { join } from 'node:path';
import { folderWith } from '@omoospace/core/testing';
import { describeWith } from '@omoospace/formats/testing/blender';
import {
  digestTextOf,
  fieldsIn,
  IGNORED,
  MEASURED,
  measureSettings,
  unnoticedIn,
} from '@omoospace/formats/testing/fields';
import { profileWith, run } from '../../testing';
import {
  BLEND,
  cleanRenderOf,
  edit,
  inBlender,
  pixelsIn,
  RENDER,
  rendered,
} from '../../testing/blender';

/** Of other versions than the one that the tests run on. */
const ELSEWHERE = /^(ID\.session_uid|SessionUID\.uid_|bNode\.(totr|prvr))$/;

const OF_TOOLS = /^(V?Paint|Sculpt|Gp|GP|CurveMap|CurveProfile|SequencerTool)/;

describeWith('blender')('a digest', () => {
  let root;
  let expected;
  let saved;
  const restore = (bytes = saved) => fs.writeFileSync(join(root, BLEND), bytes);

  beforeAll(async () => {
    root = folderWith(profileWith(RENDER));
    inBlender(root, `make_library(); make_shot(['markers', 'compositor', 'blur', 'strips'])`);
    edit(
      root,
      "scene.render.use_sequencer = False; cube.modifiers.new('Bevel', 'BEVEL'); cube.animation_data.action.groups.new('Moves'); cube.preview_ensure().image_size = (2, 2)",
    );
    await rendered(root);
    expected = pixelsIn(root, 'Contents/Renders/SH010');
    saved = fs.readFileSync(join(root, BLEND));
  });
  beforeEach(() => restore());

  it.each(IGNORED.map(({ members, reason }) => [reason, members]))(
    'leaves out: %s',
    (_, members) => {
      const names = members.split(/\s+/).map((each) => each.split('&')[0]);
      const changed = Buffer.from(saved);
      const found = new Set();
      for (const { name, at, size, isPointer, type, bits } of fieldsIn(saved)) {
        const own = name.startsWith('View3DCursor.') ? 'Scene.cursor' : name;
        if (!names.includes(own) || bits === undefined) continue;
        found.add(own);
        if (isPointer) changed.fill(0, at, at + size);
        else if (type === 'float')
          for (let word = at; word < at + size; word += 4) changed.writeFloatLE(0.37, word);
        else if (bits > 255) changed.writeUInt16LE(changed.readUInt16LE(at) ^ bits, at);
        else changed[at] ^= bits < 0 ? 1 : bits;
      }
      expect(names.filter((name) => !found.has(name) && !ELSEWHERE.test(name))).toEqual([]);
      expect(changed.equals(saved)).toBe(false);
      expect(digestTextOf(changed) === digestTextOf(saved)).toBe(true);
      restore(changed);
      expect(cleanRenderOf(root)).toEqual(expected);
    },
  );

  it('leaves out the tools, the icons and the drawn paths', async () => {
    edit(
      root,
      `scene.tool_settings.use_snap = scene.tool_settings.use_keyframe_insert_auto = True
cube.preview.image_pixels = [1, 2, 3, 4]; bpy.data.brushes.new('Brush').size = 9`,
    );
    expect([await rendered(root), cleanRenderOf(root)]).toEqual([{}, expected]);
  });

  it('changes with any other field, but for the paths of links', () => {
    const small = folderWith();
    inBlender(
      small,
      "scene, cube = shot('Shot.blend'); cube.constraints.new('LIMIT_SCALE'); save()",
    );
    const { fields, unnoticed } = unnoticedIn(fs.readFileSync(join(small, 'Shot.blend')));
    expect(fields).toBeGreaterThan(600);
    expect(unnoticed.filter((name) => !OF_TOOLS.test(name))).toEqual([
      'RenderData.pic',
      'BezTriple.f1',
      'BezTriple.f2',
      'BezTriple.f3',
    ]);
  });

  it('knows the member in which Blender stores each setting', () => {
    expect(measureSettings(folderWith())).toMatchObject(MEASURED);
  });

  it('leaves out each saved value that a curve overwrites, and no other', async () => {
    const SETTINGS = `
bpy.ops.curve.primitive_bezier_circle_add() if 'BezierCircle' not in bpy.data.objects else None
bone, material = bpy.data.objects['Armature'].pose.bones[0], bpy.data.materials['Matte']
settings = [(cube, 'location rotation_euler rotation_quaternion scale delta_location delta_rotation_euler delta_scale color'),
  (bone, 'location rotation_euler rotation_quaternion scale'), (bpy.data.objects['Child'].constraints[0], 'influence'),
  (cube.data.shape_keys.key_blocks[1], 'value'), (scene.camera.data, 'lens ortho_scale shift_x shift_y'),
  (scene.camera.data.dof, 'focus_distance aperture_fstop'), (bpy.data.lights[0], 'energy color'), (material, 'diffuse_color'),
  (bpy.data.curves[0], 'eval_time'), (cube.modifiers[0], 'width'), (strips_of(scene)[0], 'blend_alpha')]
def channels():
    for owner, names in settings:
        for name in names.split():
            value = getattr(owner, name)
            yield from ((owner, name, index) for index in (range(len(value)) if hasattr(value, '__len__') else [-1]))
`;
    edit(
      root,
      `${SETTINGS}scene.timeline_markers.clear()
for owner, name, index in channels():
    value = getattr(owner, name) if index < 0 else getattr(owner, name)[index]
    keys(owner, name, {1: value, 9: value - 0.2 if value > 0.5 else value + 0.2}, index)
for name, shown in [('Arm', False), ('Screen', True)]:
    for path in ('hide_render', 'hide_viewport'): keys(bpy.data.objects[name], path, {1: shown, 5: not shown})
scene.frame_set(1)`,
    );
    await rendered(root);
    edit(root, 'scene.frame_set(7)');
    expect(await rendered(root)).toEqual({});
    expect(pixelsIn(root, 'Contents/Renders/SH010')).toEqual(cleanRenderOf(root));

    edit(root, 'curves_of(cube)[0].mute = True');
    await run(root, { assumeBuilt: true });
    edit(root, 'cube.location.x += 1');
    expect((await run(root, { dryRun: true })).jobs[0].frames).toHaveLength(9);
  });
});
