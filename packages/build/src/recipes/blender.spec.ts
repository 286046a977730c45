import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { put, snapshot } from '@omoospace/core/testing';
import { describeWith } from '@omoospace/formats/testing/blender';
import { check, filesIn, profileWith, receiptsIn, run, trashIn } from '../../testing';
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
const SKY = 'Contents/Images/Sky.png';
const WITH_SKY = `picture('${SKY}'); box('Sky', (0, 1, 0), texture='${SKY}')`;
const ALL = { SH010: [1, 2, 3, 4] };
const namesIn = (root, folder) => Object.keys(filesIn(root, folder));
const numbered = (start, end = '.png') => [1, 2, 3, 4].map((frame) => `${start}000${frame}${end}`);
const stepWith = (more) => ({ frames: { ...RENDER.frames, ...more } });

/** A film whose scene runs this Python before each frame. */
const scripted = (code) =>
  blendFilm(
    `${WITH_SKY}
text = bpy.data.texts.new('hook.py'); text.use_module = True
text.write(${JSON.stringify(`import bpy, os, shutil\ndef before(scene, *_):\n    if os.path.exists('armed') and scene.frame_current == 3: ${code}\nbpy.app.handlers.render_pre.append(before)`)})`,
    stepWith({ scripts: true }),
  );

describeWith('blender')('the recipe render', () => {
  it('makes what Blender alone makes, and makes it again for a changed texture', async () => {
    const root = blendFilm(WITH_SKY);
    const scene = fs.readFileSync(join(root, BLEND));
    expect(await rendered(root)).toEqual(ALL);
    const first = pixelsIn(root, OUT);
    expect(first).toEqual(cleanRenderOf(root));
    expect(new Set(Object.values(first)).size).toBe(4);
    expect(receiptsIn(root)[0].program).toMatch(/^Blender \d+\.\d+/);

    inBlender(root, `picture('${SKY}', (0, 0, 1, 1))`);
    expect(await rendered(root)).toEqual(ALL);
    expect(pixelsIn(root, OUT)).toEqual(cleanRenderOf(root));
    expect(pixelsIn(root, OUT)).not.toEqual(first);
    expect([namesIn(root, OUT), trashIn(root)]).toEqual([numbered('SH010.'), []]);
    expect(fs.readFileSync(join(root, BLEND))).toEqual(scene);

    fs.rmSync(join(root, SKY));
    expect((await run(root)).text).toContain(`loads ${SKY}, which is not there`);
  });

  it.each([
    [
      'outside the workspace',
      "scene.render.filepath = '/tmp/'",
      {},
      numbered('Renders/SH010/SH010.'),
    ],
    [
      'with a "to"',
      '',
      { to: 'Contents/Try/{route}_{version}_##.png' },
      [1, 2, 3, 4].map((frame) => `Try/SH010_v001_0${frame}.png`),
    ],
    [
      'as EXR, every other frame',
      "scene.render.image_settings.file_format, scene.frame_step = 'OPEN_EXR', 2",
      {},
      [1, 3].map((frame) => `Renders/SH010/SH010.000${frame}.exr`),
    ],
    [
      'as a movie',
      "scene.render.image_settings.file_format, scene.render.ffmpeg.format = 'FFMPEG', 'MPEG4'",
      {},
      ['Renders/SH010/SH010.0001-0004.mp4'],
    ],
    [
      'as a movie, outside',
      "scene.render.image_settings.file_format, scene.render.filepath = 'FFMPEG', '/tmp/'",
      {},
      ['Videos/SH010.mkv'],
    ],
    [
      'as a still',
      'scene.frame_end = 1',
      { to: 'Contents/Images/{route}.png' },
      ['Images/SH010.png'],
    ],
    [
      'for two eyes',
      'scene.render.use_multiview, scene.frame_end = True, 1',
      {},
      ['L', 'R'].map((eye) => `Renders/SH010/SH010.0001_${eye}.png`),
    ],
    [
      'before frame 0',
      'scene.frame_start, scene.frame_end = 0, 1',
      {},
      [0, 1].map((frame) => `Renders/SH010/SH010.000${frame}.png`),
    ],
  ])('writes a scene that renders %s', async (_, code, step, files) => {
    const root = blendFilm(code, stepWith(step));
    await rendered(root);
    expect([namesIn(root), (await check(root)).text]).toEqual([files, '']);
  });

  it('writes the files of File Output nodes, and again when one is lost', async () => {
    const root = blendFilm(`tree, layer = compositor(scene)
for path, format in [('//../Contents/Passes/', 'PNG'), ('//../Contents/Layers/All_', 'OPEN_EXR_MULTILAYER')]:
    node = tree.nodes.new('CompositorNodeOutputFile')
    node.base_path, node.format.file_format = path, format
    tree.links.new(layer.outputs[0], node.inputs[0])`);
    await rendered(root);
    const files = [
      ...numbered('Layers/All_', '.exr'),
      ...numbered('Passes/Image'),
      ...numbered('Renders/SH010/SH010.'),
    ];
    expect(namesIn(root)).toEqual(files);
    fs.rmSync(join(root, 'Contents/Passes/Image0003.png'));
    expect([await rendered(root), namesIn(root)]).toEqual([{ SH010: [3] }, files]);
  });

  it.each([
    [
      'particles',
      "system = cube.modifiers.new('P', 'PARTICLE_SYSTEM').particle_system.settings\nsystem.frame_end, system.count, system.normal_factor, system.particle_size = 2, 20, 20, 0.2\nsystem.render_type, system.instance_object = 'OBJECT', box('Bit', (9, 0, 0))",
    ],
    ['cloth', "scene.gravity = (0, -200, 0); box('Rag').modifiers.new('C', 'CLOTH')"],
  ])('steps %s through the frames that it skips', async (_, code) => {
    const root = blendFilm(code, stepWith({ chunk: 2 }));
    await rendered(root);
    fs.rmSync(join(root, OUT, 'SH010.0004.png'));
    expect(await rendered(root)).toEqual({ SH010: [4] });
    expect(pixelsIn(root, OUT)).toEqual(cleanRenderOf(root));
  });

  it("fails where Blender would skip a driver, until the step allows the scene's Python", async () => {
    const root = blendFilm(
      "cube.driver_add('location', 1).driver.expression = '__import__(\"math\").sin(frame)'",
    );
    expect(await run(root)).toMatchObject({
      passed: false,
      text: expect.stringContaining('"scripts: true"'),
    });
    expect(namesIn(root)).toEqual([]);
    expect(await rendered(put(root, profileWith(stepWith({ scripts: true }))))).toEqual(ALL);
  });

  it('fails if a library has lost what the shot links', async () => {
    const root = blendFilm(
      `save(); new('SourceFiles/Crab.blend'); box('Crab'); save(); load('${BLEND}'); link('SourceFiles/Crab.blend', 'Crab')`,
    );
    edit(root, "bpy.data.objects['Crab'].name = 'Lobster'", 'SourceFiles/Crab.blend');
    expect(await run(root)).toMatchObject({ passed: false, text: expect.stringMatching(/Crab/) });
    expect(namesIn(root)).toEqual([]);
  });

  it('keeps the frames from before a crash, and goes on from there', async () => {
    const root = put(scripted('os.abort()'), 'armed');
    expect((await run(root)).text).toMatch(/FAILED frames SH010: blender (was ended|exited)/);
    expect([namesIn(root, OUT), (await check(root)).passed]).toEqual([
      numbered('SH010.').slice(0, 2),
      false,
    ]);
    fs.rmSync(join(root, 'armed'));
    expect(await rendered(root)).toEqual({ SH010: [3, 4] });
    expect(pixelsIn(root, OUT)).toEqual(cleanRenderOf(root));
  });

  it.each([
    // The build may end Blender at any moment of this, which must not leave half a file.
    ['its texture', `os.replace(shutil.copy('Blue.png', 'copy'), '${SKY}')`],
    ['the scene', `os.replace(shutil.copy('Other.blend', 'copy'), '${BLEND}')`],
  ])('is out of date if %s is saved while it renders', async (_, code) => {
    const root = put(scripted(code), 'armed');
    inBlender(
      root,
      `picture('Blue.png', (0, 0, 1, 1)); scene, cube = load('${BLEND}'); cube.scale.y = 3; save('SourceFiles/Other.blend')`,
    );
    fs.renameSync(join(root, 'SourceFiles/Other.blend'), join(root, 'Other.blend'));
    expect([(await run(root)).passed, (await check(root)).passed]).toEqual([false, false]);
    fs.rmSync(join(root, 'armed'));
    await rendered(root);
    expect(pixelsIn(root, OUT)).toEqual(cleanRenderOf(root));
  });

  it('keeps an old frame that comes out the same, but for its date', async () => {
    const root = blendFilm(`picture('${SKY}'); box('Unseen', (50, 0, 0), texture='${SKY}')`);
    await rendered(root);
    const before = snapshot(join(root, OUT));
    inBlender(root, `picture('${SKY}', (0, 0, 1, 1))`);
    expect([await rendered(root), snapshot(join(root, OUT))]).toEqual([ALL, before]);
  });
});

describeWith('assimp')('an export', () => {
  it.each(['glb', 'fbx'])('as %s has the mesh and its texture', async (recipe) => {
    const root = blendFilm(
      `${WITH_SKY}\ntree = bpy.data.materials['Sky'].node_tree; plain = tree.nodes['Principled BSDF']
tree.links.new(tree.nodes['Image Texture'].outputs[0], plain.inputs[0]); tree.links.new(plain.outputs[0], tree.nodes['Material Output'].inputs[0])`,
      { models: { subspaces: 'SH010', recipe } },
    );
    expect(await rendered(root)).toEqual({ SH010: 'all' });
    const info = execFileSync('assimp', ['info', join(root, `Contents/Models/SH010.${recipe}`)], {
      encoding: 'utf8',
    });
    expect(info).toMatch(/Meshes:\s+2\n[^]*Textures \(embed\.\):\s+1\n/);
    expect(await rendered(root)).toEqual({});
  });
});
