import { readdirSync, truncateSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { node, nx, omoospace } from './bench.mjs';
import { blender, inflate, scenesFor } from './links.mjs';

const RENAME_ALL = `
  const [folder, from, to] = process.argv.slice(1);
  for (const name of fs.readdirSync(folder))
    if (name.startsWith(from)) fs.renameSync(folder + '/' + name, folder + '/' + to + name.slice(from.length));`;

/** A move in any omoospace would read the others. */
const START_UP = { command: nx('g', 'omoospace:subspace', 'Eel', '--project=Empty', '--dry-run') };

/** The worst case: no folder carries the files, so each is a move and a subspace's entity. */
export function rename(bench) {
  const sources = 'projects/Film/SourceFiles';
  bench.run('nx g omoospace:workspace Film --directory=projects');
  bench.run('nx g omoospace:workspace Empty --directory=projects');
  bench.write('projects/Empty/SourceFiles/Crab.hip');
  for (let index = 0; index < 10_000; index++)
    bench.write(`${sources}/Crab_Part${Math.floor(index / 10)}_v00${index % 10}.hip`);
  truncateSync(join(bench.root, sources, 'Crab_Part0_v000.hip'), 3 * 2 ** 30);

  const [renamed, bare, startUp] = bench.race(
    7,
    { command: nx('g', 'omoospace:rename', 'Crab', 'Lobster', '--project=Film') },
    { command: node(RENAME_ALL, sources, 'Lobster', 'Crab') },
    START_UP,
  );
  const beyond = { ...renamed, ms: renamed.ms - startUp.ms };
  bench.report(
    "`rename`, 10,000 files, one of 3 GiB, beyond Nx's start-up",
    beyond,
    'A bare `renameSync` loop',
    bare,
  );
}

/** Each scene keeps its compression. */
const SAVE_ALL = `
import bpy, glob, sys
bpy.context.preferences.filepaths.save_version = 0
for path in glob.glob(sys.argv[-1] + '/*.blend'):
    bpy.ops.wm.open_mainfile(filepath=path, load_ui=False)
    for image in bpy.data.images:
        image.filepath_raw = image.filepath_raw.replace('//', '//../')
    bpy.ops.wm.save_mainfile()`;

/** Each round moves all scenes one level down or up again, so every link of each is rewritten. */
export function relink(bench) {
  const fill = scenesFor(bench);
  const rename = (project, ...more) =>
    nx('g', 'omoospace:rename', 'Shot', 'Film/Shot', `--project=${project}`, ...more);
  const besideCopy = (work, name, rounds) => {
    const [ours, copy, startUp] = bench.race(
      rounds,
      {
        command: rename(name, '--relink'),
        before: () => bench.attempt(`nx g omoospace:undo --project=${name}`),
      },
      {
        command: [
          'sh',
          '-c',
          `cp -r --sparse=never projects/${name}/SourceFiles tmp/Copy && sync -f tmp/Copy`,
        ],
        before: () => bench.remove('tmp/Copy'),
      },
      START_UP,
    );
    const beyond = { ...ours, ms: ours.ms - startUp.ms };
    bench.report(`${work}, beyond Nx's start-up`, beyond, '`cp -r`, then `sync`', copy);
    bench.remove(`projects/${name}`, 'tmp/Copy');
  };
  const shots = (name, scene, count) => {
    const root = fill(name, scene, count, (index) => `Shot/Part${index}.blend`);
    for (const folder of ['Film', 'Shot'])
      bench.write(`${root}/SourceFiles/${folder}/Subspace.yml`);
    return root;
  };
  const besideBlender = (work, scene) => {
    const root = 'projects/Few';
    const folder = join(bench.root, root, 'SourceFiles/Shot');
    const before = () => {
      bench.remove(root);
      shots('Few', scene, 200);
      // A scene that was saved seconds ago is read again before it is replaced.
      for (const name of readdirSync(folder)) utimesSync(join(folder, name), 1.7e9, 1.7e9);
      bench.run('sync');
    };
    const [ours, theirs] = bench.race(
      5,
      { before, command: omoospace('rename', 'Shot', 'Film/Shot', `--project=${root}`) },
      { before, command: blender(SAVE_ALL, folder) },
    );
    bench.report(work, ours, 'Blender opening and saving the same', theirs);
    bench.remove(root);
  };
  besideBlender('`rename` that relinks 200 small .blend files, no index', 'Small');
  besideBlender('The same in zstd', 'SmallZstd');
  bench.write('tmp/.keep');
  shots('Empty', 'Small', 1);
  shots('Small', 'Small', 1000);
  besideCopy('`rename` that relinks 1,000 small .blend files', 'Small', 3);
  shots('Packed', 'SmallZstd', 1000);
  besideCopy('The same in zstd', 'Packed', 1);
  inflate(join(bench.root, shots('Huge', 'Small', 1), 'SourceFiles/Shot/Part0.blend'));
  besideCopy('`rename` that relinks one .blend of 3 GiB', 'Huge', 1);
}

const READ_ALL = `
  for (const entry of fs.readdirSync(process.argv[1], { recursive: true, withFileTypes: true }))
    if (entry.isFile()) fs.readFileSync(entry.parentPath + '/' + entry.name, 'utf8');`;

/** Each script names five of 2,000 textures, all of which `fix` would rename. */
export function mentions(bench) {
  bench.run('nx g omoospace:workspace Film --directory=projects');
  bench.run('nx g omoospace:workspace Empty --directory=projects');
  const texture = (index) =>
    `Contents/Images/old wall ${(index % 2000).toString(26).replace(/\d/g, (digit) => 'qrstuvwxyz'[digit])}.png`;
  for (let index = 0; index < 2000; index++) bench.write(`projects/Film/${texture(index)}`);
  for (let index = 0; index < 20_000; index++) {
    const nodes = [1, 2, 3, 4, 5].map(
      (each) => `Read {\n file "../../${texture(index * each)}"\n name Read${each}\n xpos 120\n}\n`,
    );
    bench.write(
      `projects/Film/SourceFiles/Part${index % 200}/Comp${index}.nk`,
      nodes.join('').repeat(3),
    );
  }

  const fix = (project) => nx('g', 'omoospace:fix', project, '--contents', '--dry-run');
  const [fixed, bare, startUp] = bench.race(
    5,
    { command: fix('Film') },
    { command: node(READ_ALL, 'projects/Film') },
    START_UP,
  );
  bench.report(
    "`fix`, 20,000 scripts that name 2,000 textures, beyond Nx's start-up",
    { ...fixed, ms: fixed.ms - startUp.ms },
    'Reading each file',
    bare,
  );
}
