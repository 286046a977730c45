// Which frames an edit renders. random-edits.spec.ts shows that those which are kept are right.
import fs from 'node:fs';
import { join } from 'node:path';
import { folderWith, put } from '@omoospace/core/testing';
import { describeWith } from '@omoospace/formats/testing/blender';
import { pngOf } from '../../testing/media';
import { check, filesIn, profileWith, read, receiptsIn, run } from '../../testing';
import {
  BLEND,
  blendFilm,
  cleanRenderOf,
  edit,
  inBlender,
  pixelsIn,
  RENDER,
  rendered,
} from '../../testing/blender';

const OUT = 'Contents/Renders/SH010';
const ALL = [1, 2, 3, 4, 5, 6, 7, 8, 9];
const SHOT = `scene, cube = load('${BLEND}')\n`;
const LIBRARY = 'load(LIBRARY)\n';
const LOOK = `scene.frame_set(8); scene.cursor.location.x = 3
for space in (area.spaces[0] for screen in bpy.data.screens for area in screen.areas if area.type == 'VIEW_3D'):
    space.region_3d.view_location.x, space.shading.type = 4, 'WIREFRAME'
for each in scene.objects: each.select_set(True)
bpy.context.view_layer.objects.active = cube`;
const keyOf = (at) => `curves_of(cube)[0].keyframe_points[${at}]`;

/** The rich shot, built. Its cube has keyframes at 1, 3, 6 and 9. `edits` are made on copies, by one Blender. */
async function editedCopies(features, before, edits) {
  const root = folderWith(profileWith(RENDER));
  inBlender(
    root,
    `make_library(); make_shot(${JSON.stringify(features)})\n${SHOT}${before}\nsave()`,
  );
  await rendered(root);
  const copies = edits.map(() => folderWith());
  for (const copy of copies) fs.cpSync(root, copy, { recursive: true });
  inBlender(
    root,
    edits.map((code, at) => `os.chdir(${JSON.stringify(copies[at])})\n${code}\nsave()`).join('\n'),
  );
  return copies;
}

const dueIn = async (root) => (await run(root, { dryRun: true })).jobs[0];

describeWith('blender')('an edit renders', () => {
  const PLAIN = [
    ['a save', SHOT, []],
    ['another frame, selection and view', SHOT + LOOK, []],
    [
      'selected keyframes, bones and nodes',
      `${SHOT}${keyOf(1)}.select_control_point ^= True; curves_of(cube)[0].select ^= True
bpy.data.materials['Cube'].node_tree.nodes[0].select ^= True; nodes = cube.active_material.node_tree.nodes; nodes.active = nodes['Emission']; bpy.data.armatures[0].bones[0].select ^= True`,
      [],
    ],
    ['a material that nothing uses', `${SHOT}glowing('Idea').use_fake_user = True`, []],
    ['a library at another frame', `${LIBRARY}bpy.context.scene.frame_set(4)`, []],
    [
      'what the shot does not link',
      `${LIBRARY}bpy.data.objects['Spare'].data.vertices[0].co.x = 3; box('New')`,
      [],
    ],
    ['its texture', `${LIBRARY}picture('Contents/Images/Spare.png', (0, 1, 1, 1))`, []],
    ['what it links', `${LIBRARY}bpy.data.objects['Crab'].data.vertices[0].co.x = 3`, ALL],
    [
      'a keyframe in the library',
      `${LIBRARY}curves_of(bpy.data.objects['Crab'])[0].keyframe_points[3].co_ui.y = 2`,
      [7, 8, 9],
    ],
    ['the last keyframe', `${SHOT}${keyOf(3)}.co_ui.y = 1`, [7, 8, 9]],
    ['one in the middle', `${SHOT}${keyOf(1)}.co_ui.y = -1.5`, [2, 3, 4, 5]],
    [
      'a keyframe that holds the value',
      `${SHOT}curves_of(cube)[0].keyframe_points.insert(4, -1)`,
      [],
    ],
    ['a longer range', `${SHOT}scene.frame_start, scene.frame_end = 0, 11`, [0, 10, 11]],
    ['one frame of a plate', `${SHOT}picture('Contents/Images/Plate.0004.png')`, [4]],
    ['a curve that is muted', `${SHOT}curves_of(cube)[0].mute = True`, ALL],
    ['a setting beside an animated one', `${SHOT}cube.location.y = 1`, ALL],
  ];
  let copies;
  beforeAll(
    async () =>
      (copies = await editedCopies(
        ['markers', 'stash'],
        '',
        PLAIN.map(([, code]) => code),
      )),
  );

  it.each(PLAIN.map(([name, , frames], at) => [name, frames, at]))(
    'for %s: %j',
    async (_, frames, at) => {
      expect((await dueIn(copies[at])).frames ?? []).toEqual(frames);
    },
  );

  it.each([
    ['blur', `${keyOf(3)}.co_ui.y = 1`, [5, 6, 7, 8, 9]],
    ['compositor', "picture('Contents/Images/Grain.0001.png')", [1, 2, 4, 5, 6, 8, 9]],
    ['strips', "picture('Contents/Images/Two.0003.png')", [7]],
    [
      'markers',
      `${LIBRARY}bpy.context.scene.frame_set(4); picture('Contents/Images/Plate.0002.png')`,
      [2],
    ],
    ['nla', `${LOOK}; picture('Contents/Images/Plate.0004.png')`, [4]],
  ])('with %s, for %j: %j', async (feature, code, frames) => {
    const [root] = await editedCopies([feature], '', [SHOT + code]);
    expect(await rendered(root)).toEqual({ SH010: frames });
    expect(pixelsIn(root, OUT)).toEqual(cleanRenderOf(root));
  });
});

describeWith('blender')('the last keyframe', () => {
  const STRIP =
    "picture('Still.png'); strip = strips_of(scene).new_image('A', os.path.abspath('Still.png'), 1, 1)\n";
  const driven = (path) =>
    `target = cube.driver_add('scale', 0).driver.variables.new().targets[0]\ntarget.id_type = 'SCENE'; target.id, target.data_path = scene, '${path}'`;
  const CASES = [
    ["curves_of(cube)[0].modifiers.new('CYCLES')", 'a curve of "CubeAction" has a modifier'],
    ["curves_of(cube)[0].extrapolation = 'LINEAR'", 'is extrapolated'],
    [
      "box('Other').constraints.new('ACTION').action = cube.animation_data.action",
      'is played at other times',
    ],
    [
      "cube.animation_data.nla_tracks.new().strips.new('A', 1, cube.animation_data.action)",
      'as in the NLA',
    ],
    ...['CLOTH', 'SOFT_BODY', 'PARTICLE_SYSTEM', 'FLUID', 'DYNAMIC_PAINT'].map((type) => [
      `box('Rag').modifiers.new('A', '${type}')`,
      '"Rag" has a simulation',
    ]),
    ['bpy.ops.rigidbody.world_add()', 'has a simulation'],
    ['scene.render.frame_map_old = 50', 'its time is stretched'],
    ['scene.render.use_stamp = True', 'a stamp is burnt'],
    ['scene.render.use_single_layer = True', 'only the active view layer'],
    ["scene.background_set = bpy.data.scenes.new('Set')", 'the scene "Set"'],
    ['scene.view_layers[0].freestyle_settings.modules.new()', 'Freestyle runs a script'],
    [
      "bpy.ops.object.text_add(); bpy.context.object.data.family = 'Letter'",
      'finds its letters by name',
    ],
    ["keys(scene.render, 'motion_blur_shutter', {1: 0, 4: 2})", 'its shutter is animated'],
    [driven('cursor.location[0]'), 'reads the state of the file'],
    [driven('frame_end'), 'reads the state of the file'],
    [driven('objects["Cube"].location[0]'), 'by way of another'],
    [
      "scene.view_settings.driver_add('exposure').driver.variables.new().targets[0].id = cube",
      'a setting of the scene is driven',
    ],
    [
      "bpy.ops.object.armature_add(); bpy.context.object.pose.ik_solver = 'ITASC'",
      'the solver iTaSC',
    ],
    [`${STRIP}strips_of(scene).new_scene('B', scene, 2, 1)`, 'a time of its own'],
    ...['ADJUSTMENT', 'MULTICAM'].map((type) => [
      `${STRIP}held = strips_of(scene).new_effect('B', '${type}', 2, 1, frame_end=2); strips_of(scene).new_effect('C', 'CROSS', 3, 1, seq1=held, seq2=strip)`,
      'a time of its own',
    ]),
    [
      "node = cube.active_material.node_tree.nodes.new('ShaderNodeAttribute'); node.attribute_type, node.attribute_name = 'VIEW_LAYER', 'frame_end'",
      'reads the state',
    ],
    [`${STRIP}strips_of(scene).new_effect('B', 'SPEED', 2, 1, seq1=strip)`, 'a time of its own'],
    [`${STRIP}strips_of(scene).new_meta('B', 2, 1)`, 'a time of its own'],
    [
      `${STRIP}strip.modifiers.new('B', 'CURVES').input_mask_strip = strips_of(scene).new_effect('C', 'COLOR', 2, 1, frame_end=3)`,
      'a time of its own',
    ],
  ].map(([code, reason]) => [
    code,
    { frames: [1, 2, 3, 4], caveat: expect.stringContaining(reason) },
  ]);
  CASES.push(
    [driven('gravity[0]'), { frames: [4] }],
    [`${STRIP}strip.modifiers.new('B', 'CURVES')`, { frames: [4] }],
    [
      "scene.render.engine, scene.eevee.use_motion_blur = 'BLENDER_EEVEE', True",
      { frames: [3, 4] },
    ],
  );
  const roots = CASES.map(() =>
    folderWith(
      profileWith(RENDER),
      [1, 2, 3, 4].map((frame) => ({ [`${OUT}/SH010.000${frame}.png`]: pngOf(0, 0, 0) })),
    ),
  );
  const inEach = (codeOf) =>
    inBlender(
      roots[0],
      roots
        .map((root, at) => `os.chdir(${JSON.stringify(root)})\n${codeOf(at)}\nsave()`)
        .join('\n'),
    );

  beforeAll(async () => {
    inEach(
      (at) =>
        `scene, cube = shot('${BLEND}'); keys(cube, 'location', {3: 0}, 0, 'LINEAR')\n${CASES[at][0]}\nsave()\n${SHOT}`,
    );
    for (const root of roots) await run(root, { assumeBuilt: true });
    inEach(() => `${SHOT}${keyOf(2)}.co.y = 1`);
  });

  it.each(CASES.map((each, at) => [...each, at]))('after %j', async (_, expected, at) => {
    expect(await dueIn(roots[at])).toMatchObject(expected);
  });
});

describeWith('blender')('a build', () => {
  it.each([
    [
      'the time of absolute shape keys',
      'cube.shape_key_add(); cube.shape_key_add().data[7].co.x += 2; cube.data.shape_keys.use_relative = False',
      'cube.data.shape_keys.eval_time = 10',
    ],
    [
      'two tiles that swap their names',
      `for tile in (0, 1): picture('Skin_100%d_4k.png' % (tile + 1), (tile, 1, 0, 1))
image = box('Skin', (0, 1, 0), texture='Skin_1001_4k.png').active_material.node_tree.nodes['Image Texture'].image
image.source, image.filepath = 'TILED', '//../Skin_<UDIM>_4k.png'; image.tiles.new(1002) if len(image.tiles) < 2 else None`,
      "for tile in (0, 1): picture('Skin_100%d_4k.png' % (2 - tile), (tile, 1, 0, 1))",
    ],
  ])('renders again after %s', async (_, code, change) => {
    const root = blendFilm(code);
    await rendered(root);
    const before = pixelsIn(root, OUT);
    edit(root, change);
    await rendered(root);
    expect(pixelsIn(root, OUT)).toEqual(cleanRenderOf(root));
    expect(pixelsIn(root, OUT)).not.toEqual(before);
  });

  it('renders the kept frames too once a keyframe makes a driver fail', async () => {
    const root = blendFilm(`keys(cube, 'location', {1: 1, 2: 1, 3: 1, 4: 1}, 1, 'LINEAR')
driver = box('Other').driver_add('location', 1).driver; driver.expression = '1 / var - frame / 3'
target = driver.variables.new().targets[0]; target.id, target.data_path = cube, 'location[1]'`);
    await rendered(root);
    // It fails as Blender opens the file, and then stays off.
    edit(root, 'curves_of(cube)[1].keyframe_points[0].co_ui.y = 0');
    await rendered(root);
    expect([pixelsIn(root, OUT), (await check(root)).passed]).toEqual([cleanRenderOf(root), true]);
    edit(root, 'curves_of(cube)[1].keyframe_points[3].co_ui.y = 2');
    expect(await dueIn(root)).toMatchObject({
      frames: [1, 2, 3, 4],
      caveat: expect.stringContaining('a driver that fails'),
    });
  });

  it('copies the frames of the version before, and renders only what the new one changes', async () => {
    const root = blendFilm("keys(cube, 'location', {3: 0}, 0)", {
      frames: { ...RENDER.frames, to: 'Contents/{version}/' },
    });
    await rendered(root);
    const next = 'SourceFiles/SH010_v002.blend';
    fs.copyFileSync(join(root, BLEND), join(root, next));
    edit(root, `${keyOf(2)}.co_ui.y = 1`, next);
    expect((await run(root)).text).toContain('4 frames, 3 of them copied');
    expect(Object.values(pixelsIn(root, 'Contents/v002'))).toEqual(
      Object.values(cleanRenderOf(root, next)),
    );
    expect([
      Object.keys(filesIn(root, 'Contents/v001')).length,
      (await check(root)).passed,
    ]).toEqual([4, true]);
  });

  it('is complete if Blender tells of a dependency cycle only part way', async () => {
    const root = blendFilm(`late = camera('Late', (0, 0, 5)); late.constraints.new('OBJECT_SOLVER')
for frame, each in [(1, scene.camera), (3, late)]: scene.timeline_markers.new('Cut', frame=frame).camera = each`);
    await rendered(root);
    expect(receiptsIn(root)[0].outputs.map(({ key }) => key)).toEqual(Array(4).fill(undefined));
    expect(pixelsIn(root, OUT)).toEqual(cleanRenderOf(root));
  });

  it('renders only the frames of a comp that show a changed frame', async () => {
    const root = blendFilm("keys(cube, 'location', {3: 0}, 0)");
    await rendered(root);
    const comp = 'SourceFiles/SH010_Comp.blend';
    inBlender(
      root,
      `scene, cube = shot('${comp}', 6); bpy.data.objects.remove(cube)
tree, layer = compositor(scene); node = tree.nodes.new('CompositorNodeImage')
node.image = bpy.data.images.load(os.path.abspath('${OUT}/SH010.0001.png')); play(node, 4); node.frame_start = 2
tree.links.new(node.outputs[0], tree.nodes['Composite'].inputs[0]); scene.frame_start = 2; save()`,
    );
    await rendered(root);
    edit(root, `${keyOf(2)}.co_ui.y = 1`);
    expect(await rendered(root)).toEqual({ SH010: [4], SH010_Comp: [5, 6] });
    expect(pixelsIn(root, `${OUT}_Comp`)).toEqual(cleanRenderOf(root, comp));
  });

  it('never leaves frames of two versions of Blender', async () => {
    const root = blendFilm();
    await rendered(root);
    const [receipt] = Object.keys(filesIn(root, '.omoospace/built')).map(
      (path) => `.omoospace/built/${path}`,
    );
    put(root, { [receipt]: read(root, receipt).replace(/Blender [\d.]+/, 'Blender 3.0.0') });
    expect(await rendered(root)).toEqual({});
    fs.rmSync(join(root, OUT, 'SH010.0002.png'));
    expect(await rendered(root)).toEqual({ SH010: [1, 2, 3, 4] });
  });

  it.each([
    [
      'a movie',
      "scene.render.image_settings.file_format = 'FFMPEG'",
      'render',
      'scene.frame_end = 3',
    ],
    ['an export', '', 'glb', 'scene.frame_set(2)'],
  ])(
    'keeps %s after a save, and makes it again after a change',
    async (_, code, recipe, change) => {
      const root = blendFilm(`${code}\nscene.frame_set(1)`, { all: { ...RENDER.frames, recipe } });
      await rendered(root);
      edit(root, 'cube.select_set(False)');
      expect(await rendered(root)).toEqual({});
      edit(root, change);
      expect(await rendered(root)).toEqual({ SH010: 'all' });
    },
  );
});
