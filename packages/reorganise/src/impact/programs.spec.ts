// After random moves, the programs themselves must load what they loaded before.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { classic, folderWith, put, SEEDED, snapshot, under } from '@omoospace/core/testing';
import { blender, describeWith } from '@omoospace/formats/testing/blender';
import { openUsd } from '@omoospace/formats/testing/open-usd';
import { linksIn } from '@omoospace/graph/testing';
import fc from 'fast-check';
import { collect, convert, fix, relink, rename } from '../../testing';

const MOVES = [
  (root, [from, to]) => rename(root, from, to, { contents: true }),
  (root, [from, to]) => rename(root, from, `Sea_${to}`),
  (root, [name]) => collect(root, name),
  (root) => fix(root, { contents: true, relink: true }),
  (root) => relink(root, { relative: true }),
  (root) => convert(root, 'lean'),
];

/** Makes each kind of move once, in a seeded order. `look` gets the one file whose name starts with Main. */
async function expectSameAfterMoves(root, seed, look) {
  const main = () =>
    join(
      root,
      Object.keys(snapshot(root)).find((path) => /^[^.]*Main\.\w+$/.test(path)),
    );
  const before = await look(main());
  const [order] = fc.sample(fc.shuffledSubarray([0, 1, 2, 3, 4], { minLength: 5 }), {
    seed: SEEDED.seed + seed,
    numRuns: 1,
  });
  let crab = 'Crab';
  let shot = 'Shot';
  for (const index of [...order, 5]) {
    await MOVES[index](root, index === 0 ? [crab, (crab = '螃蟹')] : [shot, 'Take']);
    if (index === 1) shot = 'Sea_Take';
    expect([index, await look(main())]).toEqual([index, before]);
  }
  expect((await linksIn(root)).summary.errors).toBe(0);
  return before;
}

const SEEDS = Array.from({ length: Number(process.env.MOVE_RUNS ?? 1) }, (_, index) => index);

describeWith('blender')('Blender', () => {
  const SCENES = `
at = lambda path: os.path.join(args, path)
paint(at('Contents/Images/Crab_Shell.png'), (1, 0, 0, 1))
paint(at('Contents/Images/old sky.png'), (0, 0, 1, 1))
paint(at('Contents/Images/Crab_Leg.png'), (0, 1, 0, 1))
def plane(name, path, x):
    bpy.ops.mesh.primitive_plane_add(location=(x, 0, 0))
    material = bpy.data.materials.new(name)
    material.use_nodes = True
    tree = material.node_tree
    node = tree.nodes.new('ShaderNodeTexImage')
    node.image = bpy.data.images.load(path)
    tree.links.new(node.outputs[0], tree.nodes['Material Output'].inputs[0])
    bpy.context.object.name = name
    bpy.context.object.data.materials.append(material)
fresh(at('SourceFiles/Crab_Leg.blend'))
plane('Leg', '//../Contents/Images/Crab_Leg.png', 2)
bpy.ops.wm.save_mainfile(compress=True)
fresh(at('SourceFiles/Crab.blend'))
plane('Crab', '//../Contents/Images/Crab_Shell.png', 0)
bpy.ops.wm.save_mainfile()
fresh(at('SourceFiles/Shot_Main.blend'))
plane('Sky', at('Contents/Images/old sky.png'), -2)
scene = bpy.context.scene
scene['reference'] = '//../Contents/Images/Crab_Shell.png'
for file, name in [('Crab', 'Crab'), ('Crab_Leg', 'Leg')]:
    with bpy.data.libraries.load(at(f'SourceFiles/{file}.blend'), link=True, relative=True) as (_, wanted): wanted.objects = [name]
    scene.collection.objects.link(wanted.objects[0])
bpy.ops.object.camera_add(location=(0, 0, 5), rotation=(0, 0, 0))
scene.camera = bpy.context.object
scene.camera.data.type, scene.render.engine, scene.view_settings.view_transform = 'ORTHO', 'CYCLES', 'Standard'
scene.render.resolution_x, scene.render.resolution_y, scene.cycles.samples, scene.cycles.use_denoising = 12, 4, 1, False
bpy.ops.wm.save_mainfile()`;
  const RENDER = `
bpy.ops.wm.open_mainfile(filepath=args[0])
scene = bpy.context.scene
assert os.path.exists(bpy.path.abspath(scene['reference']))
scene.render.filepath = args[1]
bpy.ops.render.render(write_still=True)
answer([round(value) for value in bpy.data.images.load(args[1]).pixels])`;

  it.each(SEEDS)('renders the same pixels, seed %i', async (seed) => {
    const root = classic();
    blender(SCENES, root);
    const pixels = await expectSameAfterMoves(root, seed, (scene) =>
      blender(RENDER, [scene, join(folderWith(), 'A.png')]),
    );
    expect([14, 18, 22].map((at) => pixels.slice(4 * at, 4 * at + 3).join(''))).toEqual([
      '001',
      '100',
      '010',
    ]);
  });

  it("has the new path in a String node, and a script's path stops the move", async () => {
    const root = classic(
      'SourceFiles/Crab.kra',
      'SourceFiles/Reef.kra',
      'Contents/Data/Crab.csv',
      'Contents/Data/Reef.csv',
    );
    const scene = join(root, 'SourceFiles/Shot.blend');
    const MAKE = `
fresh(args)
tree = bpy.data.node_groups.new('Load', 'GeometryNodeTree')
tree.use_fake_user = True
tree.nodes.new('FunctionNodeInputString').string = '//../Contents/Data/Crab.csv'
bpy.data.texts.new('load.py').write('import bpy\\nopen(bpy.path.abspath("//../Contents/Data/Reef.csv"))')
bpy.ops.wm.save_mainfile()`;
    blender(MAKE, scene);
    await rename(root, 'Crab', 'HermitLobster', { contents: true });
    const READ = `bpy.ops.wm.open_mainfile(filepath=args)\nanswer(bpy.data.node_groups[0].nodes[0].string)`;
    expect(blender(READ, scene)).toBe('//../Contents/Data/HermitLobster.csv');
    await expect(rename(root, 'Reef', 'Bay', { contents: true })).rejects.toThrow(
      'SourceFiles/Shot.blend names Contents/Data/Reef.csv',
    );
  });

  it('loads the views of a strip, writes through File Output, and needs its baked simulation', async () => {
    const root = classic('SourceFiles/Crab.kra');
    blender(
      `
for view in 'LR': paint(f'{args}/Contents/Images/Crab_Plate_{view}.png')
fresh(args + '/SourceFiles/Shot.blend')
scene = bpy.context.scene
scene.render.use_multiview = True
strip = scene.sequence_editor_create().sequences.new_image('A', '//../Contents/Images/Crab_Plate_L.png', 1, 1)
strip.use_multiview, strip.views_format = True, 'INDIVIDUAL'
scene.use_nodes = True
node = scene.node_tree.nodes.new('CompositorNodeOutputFile')
node.base_path, node.file_slots[0].path = '//../Contents/Renders/', 'Crab_Beauty/Crab_Beauty.'
node.file_slots.new('Depth_')
bpy.ops.mesh.primitive_grid_add()
cache = bpy.context.object.modifiers.new('Cloth', 'CLOTH').point_cache
cache.frame_end, cache.use_disk_cache = 2, True
with bpy.context.temp_override(point_cache=cache): bpy.ops.ptcache.bake(bake=True)
bpy.ops.wm.save_mainfile()`,
      root,
    );
    await rename(root, 'Crab', 'Eel', { contents: true });
    await rename(root, 'Shot', 'Take');
    const scene = join(root, 'SourceFiles/Take.blend');
    expect(
      blender(
        `
bpy.ops.wm.open_mainfile(filepath=args)
scene = bpy.context.scene
node = scene.node_tree.nodes['File Output']
answer([scene.sequence_editor.sequences[0].elements[0].filename, node.base_path, *[slot.path for slot in node.file_slots]])`,
        scene,
      ),
    ).toEqual(['Eel_Plate_L.png', '//../Contents/Renders/', 'Eel_Beauty/Eel_Beauty.', 'Depth_']);
    expect((await linksIn(root)).findings).toEqual([]);
    const gone = ['Contents/Images/Eel_Plate_R.png', 'SourceFiles/blendcache_Take'];
    for (const path of gone) rmSync(join(root, path), { recursive: true });
    const missing = async () =>
      (await linksIn(root)).findings.map(({ message }) => /but (\S+)/.exec(message)[1]).sort();
    expect(await missing()).toEqual(gone);
    put(root, 'SourceFiles/blendcache_Take/.DS_Store');
    expect(await missing()).toEqual(gone);
  });

  describeWith('assimp')('and Assimp', () => {
    it.each(SEEDS)('import the texture of a binary FBX, seed %i', async (seed) => {
      const root = classic('SourceFiles/Crab.kra');
      blender(
        `
paint(args + '/Contents/Images/Crab_Shell.png')
bpy.ops.wm.read_factory_settings()
tree = bpy.data.materials['Material'].node_tree
node = tree.nodes.new('ShaderNodeTexImage')
node.image = bpy.data.images.load(args + '/Contents/Images/Crab_Shell.png')
tree.links.new(node.outputs[0], tree.nodes['Principled BSDF'].inputs[0])
bpy.ops.export_scene.fbx(filepath=args + '/SourceFiles/Shot_Main.fbx', object_types={'MESH'}, path_mode='RELATIVE')`,
        root,
      );
      const IMPORT = `
bpy.ops.wm.read_factory_settings(use_empty=True)
bpy.ops.import_scene.fbx(filepath=args, use_image_search=False)
answer([[len(mesh.vertices) for mesh in bpy.data.meshes], [image.size[0] for image in bpy.data.images]])`;
      const look = (model) => {
        const [, path] = /Texture Refs:\s+'(.*)'/.exec(
          execFileSync('assimp', ['info', model], { encoding: 'utf8' }),
        );
        return [
          ...blender(IMPORT, model),
          existsSync(join(model, '..', path)),
          readFileSync(model).length % 16,
        ];
      };
      expect(await expectSameAfterMoves(root, seed, look)).toEqual([[8], [4], true, 12]);
    });
  });
});

describeWith('melt')('melt', () => {
  // It starts in another folder, as on a farm.
  const options = { cwd: '/', env: { ...process.env, QT_QPA_PLATFORM: 'offscreen' } };
  // On a busy machine melt now and then hangs, or ends before it has begun, whatever the project.
  const melt = (result, ...args) => {
    const limited = { ...options, timeout: 10_000, killSignal: 'SIGKILL' };
    const succeeds = () =>
      spawnSync('melt', ['-quiet', ...args], limited).status === 0 && existsSync(result);
    expect(Array.from({ length: 8 }).some(succeeds)).toBe(true);
  };

  const png = (colour) => {
    const flags = `-v error -f lavfi -i color=${colour}:s=16x16 -frames:v 1 -c:v png -f image2pipe -`;
    return execFileSync('ffmpeg', flags.split(' '));
  };

  it.each(SEEDS)('plays the same pixels, seed %i', async (seed) => {
    const root = classic(
      'SourceFiles/Crab.kra',
      under('Contents/Images', { 'Crab_Shell.png': png('red'), 'old sky.png': png('blue') }),
    );
    const clips = ['Crab_Shell', 'old sky'].flatMap((name) => [
      `avformat:${root}/Contents/Images/${name}.png`,
      'out=0',
    ]);
    const cut = `${root}/SourceFiles/Shot_Main.mlt`;
    melt(cut, ...clips, '-consumer', `xml:${cut}`, `root=${root}/SourceFiles`);
    const look = (project) => {
      const out = folderWith();
      const frames = ['f=image2', 'vcodec=ppm', 's=16x16', 'real_time=0'];
      melt(`${out}/2.ppm`, project, '-consumer', `avformat:${out}/%d.ppm`, ...frames);
      return [1, 2].map((frame) => readFileSync(`${out}/${frame}.ppm`).subarray(-16 * 16 * 3));
    };
    const middleOf = (pixels) =>
      [...pixels.subarray(3 * 136, 3 * 137)].map((value) => Math.round(value / 255));
    expect((await expectSameAfterMoves(root, seed, look)).map(middleOf)).toEqual([
      [1, 0, 0],
      [0, 0, 1],
    ]);
  });
});

describeWith('usdcat')('OpenUSD', () => {
  const layerAt = (root, path, text) => {
    put(root, `${path}/../`);
    execFileSync('usdcat', [
      join(folderWith({ 'A.usda': `#usda 1.0\n${text}\n` }), 'A.usda'),
      '-o',
      join(root, path),
    ]);
  };
  const SHELL = '../Contents/Images/Crab_Shell.png';
  const RESOLVE = `
stage = Usd.Stage.Open(args)
layers, assets, unresolved = UsdUtils.ComputeAllDependencies(args)
assert not stage.GetCompositionErrors() and not unresolved, unresolved
answer([sorted(open(path).read() for path in assets), len(layers), stage.GetAttributeAtPath('/Wave.x').Get(2)])`;

  it.each(SEEDS.flatMap((seed) => ['usda', 'usdc'].map((kind) => [kind, seed])))(
    'resolves the same files from a .%s, seed %i',
    async (kind, seed) => {
      const root = classic(
        under('Contents/Images', {
          'Crab_Shell.png': 'shell',
          'old sky.png': 'sky',
          'Crab_Skin.1001.png': 'a',
          'Crab_Skin.1002.png': 'b',
        }),
      );
      for (const frame of [1, 2])
        layerAt(
          root,
          `Contents/Dynamics/wave sim.${frame}.${kind}`,
          `def "T" {\n double x.timeSamples = { ${frame}: 1${frame} }\n}`,
        );
      layerAt(
        root,
        `SourceFiles/Crab.${kind}`,
        `def "Crab" {\n asset a = @${SHELL}@\n asset b = @../Contents/Images/Crab_Skin.<UDIM>.png@\n}`,
      );
      layerAt(
        root,
        `SourceFiles/Crab_Leg.${kind}`,
        `over "Crab" {\n asset[] c = [@${root}/Contents/Images/old sky.png@]\n}`,
      );
      const clips = `string templateAssetPath = "../Contents/Dynamics/wave sim.#.${kind}"\n double templateStartTime = 1\n double templateEndTime = 2\n double templateStride = 1\n string primPath = "/T"`;
      layerAt(
        root,
        `SourceFiles/Shot_Main.${kind}`,
        `(\n subLayers = [@./Crab_Leg.${kind}@]\n)\ndef "Crab" (prepend references = @./Crab.${kind}@</Crab>) {\n asset d.timeSamples = { 1: @${SHELL}@ }\n}\ndef "Wave" (clips = { dictionary default = {\n ${clips}\n } }) {\n double x\n}`,
      );
      const look = (layer) => openUsd(RESOLVE, layer, '/');
      expect(await expectSameAfterMoves(root, seed, look)).toEqual([
        ['a', 'b', 'shell', 'sky'],
        5,
        12,
      ]);
    },
  );

  it.each(['token s = "%s"', 'token[] s = ["a", "%s"]'])('follows %j in a crate', async (line) => {
    const root = classic('SourceFiles/Crab.kra', 'Contents/Images/Crab_Shell.png');
    layerAt(root, 'SourceFiles/Shot.usdc', `def "A" {\n ${line.replace('%s', SHELL)}\n}`);
    const text = () => execFileSync('usdcat', [`${root}/SourceFiles/Shot.usdc`]).toString();
    const before = text();
    await rename(root, 'Crab', 'Eel', { contents: true });
    expect(text()).toBe(before.replace('Crab', 'Eel'));
  });

  it.each([
    ['nothing else', ''],
    ['a string', `string s = "${SHELL}"`],
    ['an array of strings', `string[] s = ["a", "${SHELL}"]`],
    ['a token', `token s = "${SHELL}"`],
    ['an array of tokens', `token[] s = ["${SHELL}"]`],
    ['a sample', `string s.timeSamples = { 1: "${SHELL}" }`],
    ['a key', `int s (customData = { int "${SHELL}" = 1 })`],
  ])('sees only the paths of a crate change, where %s has their text', async (_, other) => {
    const root = classic('SourceFiles/Crab.kra', 'Contents/Images/Crab_Shell.png');
    const crate = join(root, 'SourceFiles/Shot.usdc');
    const uses = `asset a = @${SHELL}@\n asset[] b = [@${SHELL}@]\n asset c.timeSamples = { 1: @${SHELL}@ }`;
    layerAt(
      root,
      'SourceFiles/Shot.usdc',
      `def "A" (customData = { asset d = @${SHELL}@ }) {\n ${uses}\n ${other}\n}`,
    );
    const text = () => execFileSync('usdcat', [crate], { encoding: 'utf8' });
    const before = text();
    const said = await rename(root, 'Crab', 'HermitLobster', { contents: true });
    expect(said.includes('Shot.usdc names')).toBe(/^(string|token)/.test(other));
    expect(text()).toBe(
      before.replaceAll(`@${SHELL}@`, `@${SHELL.replace('Crab', 'HermitLobster')}@`),
    );
    // A package must not keep an old path, which may have a client's name in it.
    expect(readFileSync(crate).includes(SHELL)).toBe(other !== '');
    await rename(root, 'HermitLobster', 'Crab', { contents: true });
    expect(text()).toBe(before);
  });
});
