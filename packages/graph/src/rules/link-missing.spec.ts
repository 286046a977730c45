import fs from 'node:fs';
import { join } from 'node:path';
import { classic, folderWith, frames, put } from '@omoospace/core/testing';
import { blendOf, blendWith, SCENES, strip } from '@omoospace/formats/testing';
import { blender, describeWith } from '@omoospace/formats/testing/blender';
import { linksIn } from '../../testing';

const messagesIn = async (root, options?) =>
  (await linksIn(root, options)).findings.map(({ message }) => message);

/** What each finding says is lacking, such as `frames 3-4`. */
const lackingIn = async (root) =>
  (await messagesIn(root)).map((message) => / lacks (.*?)\. [A-Z]/.exec(message)?.[1] ?? message);

const fog = (...numbers) =>
  numbers.map((number) => `SourceFiles/Fog.${String(number).padStart(4, '0')}.exr`);

describe('the frames of a Nuke script', () => {
  const read = (knobs, file = 'Fog.####.exr', type = 'Read') =>
    `${type} {\n file "${file}"\n ${knobs.replaceAll('; ', '\n ')}\n}\n`;
  const script = (...nodes) => ({ 'SourceFiles/Shot.nk': SCENES.nk([]) + nodes.join('') });

  it.each([
    ['first 1; last 10', ['frames 4, 6-10']],
    ['last 4', ['frame 4']],
    ['first 2; last 3; origfirst 1; origlast 10', []],
    ['last 4; frame_mode "start at"; frame 1001', ['frame 4']],
    ['last 4; frame_mode offset; frame -20', ['frame 4']],
    ['last 4; frame frame+10', ['frame 4']],
    ['last 10; frame 5', []],
    ['last 10; frame 6', ['frame 6']],
    ['last 10; frame frame*2-1', []],
    ['last 10; on_error "nearest frame"', []],
    ['last 10; on_error black', []],
    ['last 10; disable true', []],
    ['first {{root.first_frame}}; last 10', []],
    ['first -2; last 1', ['frames -2 to 0']],
    ['last 2000000000', ['frames 4, 6-2000000000']],
    ['name Read1', []],
  ])('%s', async (knobs, lacking) => {
    expect(await lackingIn(classic(script(read(knobs)), fog(1, 2, 3, 5)))).toEqual(lacking);
  });

  it('may follow the name, and stand in a folder', async () => {
    const nodes = [read('', 'Fog.%04d.exr 1-3'), read('last 3', '%d/Deep.exr', 'DeepRead')];
    const root = classic(script(...nodes), fog(1, 3), 'SourceFiles/2/Deep.exr');
    expect(await lackingIn(root)).toEqual(['frames 1, 3', 'frame 2']);
  });

  it('are needed in each view, and not of a movie', async () => {
    const nodes = [read('last 2', 'Fog_%V.#.exr'), read('last 100', 'Take2.mov')];
    const files = ['Fog_left.1.exr', 'Fog_left.2.exr', 'Fog_right.1.exr', 'Take2.mov'];
    const root = classic(script(...nodes), ...files.map((name) => `SourceFiles/${name}`));
    expect(await lackingIn(root)).toEqual(['frame 2']);
  });

  it('are those of all the nodes that load a path', async () => {
    const nodes = [read('last 2'), read('first 2; last 4'), read('first 4; last 6')];
    const { scenes, findings } = await linksIn(classic(script(...nodes), fog(1, 2)));
    expect(findings).toMatchObject([{ message: expect.stringContaining('frames 3-6.') }]);
    expect(scenes[0].links).toMatchObject([{ state: 'missing' }]);
  });

  it('fail anew when more go missing than the baseline knows', async () => {
    const root = classic(script(read('last 4')), fog(1, 2, 3));
    await linksIn(root, { updateBaseline: true });
    expect(await lackingIn(root)).toEqual([]);
    fs.rmSync(join(root, fog(1)[0]));
    expect(await lackingIn(root)).toEqual(['frames 1, 4']);
  });
});

describe('the clips of a USD template', () => {
  const layer = (name, start, end, stride) => ({
    'SourceFiles/Shot.usda': `#usda 1.0\ndef "A" (\n clips = {\n dictionary default = {\n double templateEndTime = ${end}\n string templateAssetPath = "./${name}"\n double templateStartTime = ${start}\n double templateStride = ${stride}\n }\n }\n) {}\n`,
  });
  const clips = (...numbers) => numbers.map((number) => `SourceFiles/Sim.${number}.abc`);

  it.each([
    [['Sim.##.abc', 1, 4, 1], ['01', '02', '03', '04'], []],
    [['Sim.##.abc', 1, 4, 1], ['01', '04'], ['frames 2-3']],
    [['Sim.##.abc', 1, 8, 2], ['01', '02', '03'], ['frames 5-7 in steps of 2']],
    [['Sim.#.##.abc', 1, 2, 0.25], ['1.00', '1.25', '1.75', '2.00'], ['frame 1.5']],
    [['Sim.#.#.abc', 1, 1.3, 0.1], ['1.0', '1.1', '1.2', '1.3'], []],
    [['Sim.#.abc', 1, 2, 0.5], ['1', '2'], []],
    [['Sim.#.abc', 1, 9, 0], ['1'], []],
  ])('%j with %j', async (template, present, lacking) => {
    expect(await lackingIn(classic(layer(...template), clips(...present)))).toEqual(lacking);
  });
});

describe('the frames of an OTIO sequence', () => {
  const time = (value, rate = 24) => ({ OTIO_SCHEMA: 'RationalTime.1', rate, value });
  const sequence = (more) => ({
    OTIO_SCHEMA: 'ImageSequenceReference.1',
    available_range: { duration: time(6), start_time: time(86400) },
    target_url_base: './',
    name_prefix: 'Fog.',
    name_suffix: '.exr',
    start_frame: 1,
    frame_step: 1,
    rate: 24,
    frame_zero_padding: 4,
    missing_frame_policy: 'error',
    ...more,
  });
  const movie = { available_range: { duration: time(900) }, OTIO_SCHEMA: 'MissingReference.1' };

  it.each([
    [{}, ['frames 2, 4, 6']],
    [{ frame_step: 2 }, []],
    [{ available_range: { duration: time(4, 48) } }, ['frame 2']],
    [{ missing_frame_policy: 'hold' }, []],
    [{ available_range: null }, []],
  ])('%j', async (more, lacking) => {
    const children = [movie, sequence(more)].map((each) => ({ media_reference: each }));
    const root = classic({ 'SourceFiles/Cut.otio': JSON.stringify({ children }) }, fog(1, 3, 5));
    expect(await lackingIn(root)).toEqual(lacking);
  });
});

it('names the frames that a strip lacks in one finding', async () => {
  const scene = { 'SourceFiles/Cut.blend': blendOf(strip('//', frames('Fog.#.exr', 1, 9))) };
  expect(await messagesIn(classic(scene, fog(1, 2, 6, 7, 8)))).toEqual([
    expect.stringContaining('SourceFiles/Fog.####.exr lacks frames 3-5, 9.'),
  ]);
});

describeWith('blender')('with Blender', () => {
  it('the tiles and the frames that a scene plays must be there', async () => {
    const root = classic();
    blender(
      `
at = lambda name: os.path.join(args, 'Contents', name)
fresh(os.path.join(args, 'SourceFiles/Shot.blend'))
scene = bpy.context.scene
scene.frame_end = 6
def load(first, source, *others):
    for name in (first, *others): paint(at(name))
    image = bpy.data.images.load(at(first))
    image.source, image.use_fake_user = source, True
    return image
def play(user, **settings):
    for name, value in settings.items(): setattr(user, 'frame_' + name, value)
def shade(name, **settings):
    material = bpy.data.materials.new(name)
    material.use_nodes = material.use_fake_user = True
    node = material.node_tree.nodes.new('ShaderNodeTexImage')
    node.image = load(name + '.0011.png', 'SEQUENCE', name + '.0012.png')
    play(node.image_user, offset=10, **settings)
    return node
skin = load('Skin.1001.png', 'TILED', 'Skin.1002.png', 'Skin.1011.png')
with bpy.context.temp_override(edit_image=skin): bpy.ops.image.tile_add(number=1021, width=4, height=4)
load('Wall.u1_v1.png', 'TILED', 'Wall.u2_v1.png', 'Wall.u1_v2.png')
load('Unused.0001.png', 'SEQUENCE')
shade('Fog', duration=4)
shade('Generous', duration=100, start=5)
shade('Muted', duration=4).mute = True
scene.use_nodes = True
plate = scene.node_tree.nodes.new('CompositorNodeImage')
plate.image = load('Plate.0001.png', 'SEQUENCE')
play(plate, duration=3, offset=0)
card = bpy.data.objects.new('Card', None)
card.empty_display_type, card.use_fake_user = 'IMAGE', True
card.data = load('Card.0001.png', 'SEQUENCE')
play(card.image_user, duration=2)
open(at('Smoke.1.vdb'), 'w').close()
smoke = bpy.data.volumes.new('Smoke')
smoke.filepath, smoke.is_sequence, smoke.use_fake_user = at('Smoke.1.vdb'), True, True
play(smoke, duration=5)
shade('Eye', duration=4).image_user.driver_add('frame_offset')
shade('Mouth', duration=4).image_user.keyframe_insert('frame_offset')
bpy.ops.file.make_paths_relative()
bpy.ops.wm.save_mainfile(compress=True)
for name in ['Skin.1002.png', 'Wall.u1_v2.png']: os.remove(at(name))`,
      root,
    );
    const said = (await messagesIn(root)).map((message) =>
      message.replace(/.* but Contents\/(\w+)\S* lacks (.*?)\. .*/, '$1 $2'),
    );
    expect(said).toEqual([
      'Card frame 2',
      'Fog frames 13-14',
      'Plate frames 2-3',
      'Skin tile 1002',
      'Smoke frames 2-5',
      'Wall tile 1011',
    ]);
  });
});

describe('a missing file that git ignores', () => {
  const { CI } = process.env;
  afterEach(() => (CI === undefined ? delete process.env.CI : (process.env.CI = CI)));
  const loading = (path, ...more) =>
    classic({ 'SourceFiles/Shot.blend': blendWith(path), '.gitignore': '*.exr' }, ...more);

  it.each([
    ['', ['.git/'], undefined, false],
    ['false', ['.git/'], undefined, false],
    ['true', ['nx.json'], undefined, false],
    ['true', ['.git/'], undefined, true],
    ['true', ['.git/'], false, false],
    ['', [], true, true],
  ])('with CI=%s, %j and the option %s, passes: %s', async (ci, files, allowIgnored, passed) => {
    process.env.CI = ci;
    const { summary } = await linksIn(loading('//../Contents/A.exr', files), { allowIgnored });
    expect(summary).toMatchObject({ passed, missing: 1, ignored: Number(passed) });
  });

  it('fails in a library that is mounted, and by a path of another machine', async () => {
    const passes = async (...args) =>
      (await linksIn(loading(...args), { allowIgnored: true })).summary.passed;
    const kit = { 'ExternalData/Kit': { link: folderWith('B.exr') } };
    expect(await passes('//../ExternalData/Kit/Maps/A.exr')).toBe(true);
    expect(await passes('//../ExternalData/Kit/Maps/A.exr', kit)).toBe(false);
    expect(await passes('D:/Film/Contents/A.exr', 'Contents/A.exr')).toBe(false);
  });
});

it('says where the trash has a file or some frames', async () => {
  const bin = (day) => `.omoospace/trash/2026-03-${day}-093000-4f2a`;
  const script = `${SCENES.nk(['Sky.png', 'Sea.png'])}Read {\n file Fog.####.exr\n last 2\n}\n`;
  const root = classic({ 'SourceFiles/Shot.nk': script }, fog(1), 'Contents/Sky.png');
  put(root, `${bin(14)}/${fog(2)[0]}`, `${bin(15)}/${fog(1)[0]}`);
  put(root, `${bin(14)}/SourceFiles/Sky.png`, `${bin(15)}/SourceFiles/Sky.png`);
  expect(await messagesIn(root)).toEqual([
    expect.stringContaining(`in the trash, at ${bin(14)}/SourceFiles/Fog.####.exr.`),
    expect.not.stringContaining('trash'),
    expect.stringContaining(`in the trash, at ${bin(15)}/SourceFiles/Sky.png. Move that back`),
  ]);
});
