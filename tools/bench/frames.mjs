// How many frames a day's edits cost, and how long the digest of a large scene takes.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { omoospace } from './bench.mjs';
import { inBlender, omoospaceWith } from './build.mjs';
import { scenesFor } from './links.mjs';

const SHOTS = 10;
const FILM = `
new('SourceFiles/Props.blend')
for name, height in [('Crab', 1), ('Eel', -1), ('Rock', 0), ('Spare', 0)]:
    picture('Contents/Images/%s.png' % name, (0.5, 0.2, 0.1, 1))
    box(name, (2, height, -1), texture='Contents/Images/%s.png' % name)
save()
for number in range(${SHOTS}):
    scene, cube = shot('SourceFiles/SH%dx.blend' % number, 24)
    keys(cube, 'location', {6: -1, 12: 0, 18: 0}, 0)
    keys(scene.camera, 'location', {1: 0, 8: 0, 16: 0.4, 24: 0}, 1)
    for name in ['Rock', 'Crab' if number % 2 else 'Eel']: link('SourceFiles/Props.blend', name)
    if number < 3:
        screen = box('Screen', (-2, 1, -1), texture=plate('Plate%d' % number, 24)[0])
        play(screen.data.materials[0].node_tree.nodes['Image Texture'], 24)
    scene.frame_set(1); save()`;

const inScene = (name, code) => `scene, cube = load('SourceFiles/${name}.blend')\n${code}\nsave()`;
const keyframe = (owner, at) => `curves_of(${owner})[0].keyframe_points[${at}].co_ui`;

const EDITS = [
  inScene('Props', 'pass'),
  inScene('SH0x', `${keyframe('cube', 4)}.y = 1`),
  inScene('SH1x', 'scene.frame_set(17); cube.select_set(False)'),
  inScene('SH2x', `${keyframe('cube', 1)}.x = 8`),
  inScene('Props', "bpy.data.objects['Spare'].scale.x = 2"),
  "picture('Contents/Images/Plate1.0007.png')",
  inScene('SH3x', 'scene.frame_end = 30'),
  inScene(
    'SH4x',
    "bpy.data.materials['Cube'].node_tree.nodes['Emission'].inputs[1].default_value = 0.5",
  ),
  "os.utime('Contents/Images/Rock.png')",
  inScene('SH5x', `${keyframe('scene.camera', 2)}.y = 0.8`),
  "picture('Contents/Images/Crab.png', (1, 0.3, 0, 1))",
  inScene('SH6x', "keys(cube, 'location', {15: 0.5}, 0)"),
  inScene('Props', "box('Lobster')"),
  inScene('SH7x', "cube.name = 'Hero'"),
  inScene('SH8x', "keys(box('Bird', (9, 1, 0)), 'location', {10: 9, 24: -2}, 0)"),
  inScene('Props', "bpy.data.objects['Eel'].data.vertices[7].co.x += 0.5"),
  inScene('SH9x', `${keyframe('cube', 0)}.y = -2.5`),
  "picture('Contents/Images/Spare.png', (0, 0, 1, 1))",
  inScene('SH0x', 'scene.frame_start = 4'),
  inScene('SH2x', "curves_of(cube)[0].keyframe_points[3].interpolation = 'LINEAR'"),
];

const RENDER_ALL = `
for number in range(${SHOTS}):
    load('SourceFiles/SH%dx.blend' % number); render_to(os.path.abspath('../Clean/SH%dx' % number))`;

const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');
const filesIn = (folder, ending) =>
  fs.readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(ending));
const pixelsIn = (folder) =>
  new Map(
    filesIn(folder, '.png').map((name) => [
      name,
      sha256(PNG.sync.read(fs.readFileSync(join(folder, name))).data),
    ]),
  );

export function edits(bench) {
  const root = omoospaceWith(bench, 'Edits', 'render');
  const at = (path) => join(bench.root, root, path);
  const build = () => JSON.parse(bench.attempt(`omoospace build ${root} --json`).stdout).jobs;
  const receipts = () =>
    filesIn(at('.omoospace/built'), '.json').map((name) =>
      JSON.parse(fs.readFileSync(at(`.omoospace/built/${name}`))),
    );
  inBlender(bench, root, FILM);
  build();
  const counts = { ours: 0, truly: 0, dates: 0, files: 0 };
  let before = pixelsIn(at('Contents/Renders'));
  for (const edit of EDITS) {
    const editedAt = Date.now();
    const old = receipts();
    bench.remove(`${root}/../Clean`);
    inBlender(bench, root, edit + RENDER_ALL);
    const clean = pixelsIn(at('../Clean'));
    for (const { frames = [] } of build()) counts.ours += frames.length;
    const built = pixelsIn(at('Contents/Renders'));
    for (const [name, pixels] of clean) {
      if (built.get(name) !== pixels) throw new Error(`${name} is stale after:\n${edit}`);
      if (before.get(name) !== pixels) counts.truly++;
    }
    for (const [index, { outputs }] of receipts().entries()) {
      const { inputs } = old[index];
      if (inputs.some(({ path }) => fs.statSync(at(path)).mtimeMs > editedAt))
        counts.dates += outputs.length;
      if (inputs.some((input) => sha256(fs.readFileSync(at(input.path))) !== input.sha256))
        counts.files += outputs.length;
    }
    before = clean;
  }
  for (const [beside, count] of [
    ['The frames whose pixels changed', counts.truly],
    ['A build by dates', counts.dates],
    ['A build by whole files', counts.files],
  ])
    console.log(
      `| ${EDITS.length} edits of ${SHOTS} shots | ${counts.ours} frames | | ${beside} | ${count} frames | ${(counts.ours / count).toFixed(2)} times |`,
    );
  bench.remove('../alone');
}

/** The scene is saved again before each run, so it is hashed, its links are read, and its digest is made. */
export function digest(bench) {
  const fill = scenesFor(bench, 'large');
  for (const [scene, more] of [
    ['Large', ''],
    ['LargeZstd', ' in zstd'],
  ]) {
    const root = fill(scene, scene, 1, () => 'Film/SH010.blend');
    const path = join(bench.root, root, 'SourceFiles/Film/SH010.blend');
    const frame = PNG.sync.write({ width: 1, height: 1, data: Buffer.alloc(4) });
    bench.write(
      `${root}/Omoospace.yml`,
      'build: { all: { scenes: SourceFiles, recipe: render, to: Contents/####.png } }',
    );
    for (const name of 'ABCDE') bench.write(`${root}/Contents/${name}.png`, frame);
    for (let number = 1; number <= 250; number++)
      bench.write(`${root}/Contents/${String(number).padStart(4, '0')}.png`, frame);
    const resave = () =>
      inBlender(
        bench,
        root,
        `load(${JSON.stringify(path)}); bpy.context.preferences.filepaths.save_version = 0; bpy.ops.wm.save_mainfile(compress=${more ? 'True' : 'False'})`,
      );
    resave();
    bench.time({ command: omoospace('build', root, '--assumeBuilt') });
    resave();
    const [ours, theirs] = bench.race(
      5,
      {
        command: omoospace('build', root, '--check'),
        before: () => fs.utimesSync(path, new Date(), new Date()),
      },
      { command: ['blender', '-b', '--factory-startup', path] },
    );
    bench.report(
      `\`build --check\` after a save of a scene of 151 MB${more}`,
      ours,
      'Blender opening it',
      theirs,
    );
  }
}
