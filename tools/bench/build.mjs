import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { ROOT } from '../repository.mjs';
import { node, omoospace } from './bench.mjs';
import { STAT_ALL } from './links.mjs';

const TOOLS = fs.readFileSync(join(ROOT, 'packages/build/testing/scenes.py'), 'utf8');
const FRAME = PNG.sync.write({ width: 1, height: 1, data: Buffer.alloc(4) });
const range = (length) => Array.from({ length }, (_, index) => index);

/** Runs Python in an omoospace, with the functions that make the tests' scenes. */
export function inBlender(bench, root, code) {
  const flags = ['-b', '--factory-startup', '--python-exit-code', '1', '--python-expr'];
  const options = { cwd: join(bench.root, root), env: bench.env, maxBuffer: 2 ** 30 };
  return String(execFileSync('blender', [...flags, `${TOOLS}\n${code}`], options));
}

export function omoospaceWith(bench, name, recipe) {
  const root = `../alone/${name}/Film`;
  bench.write(
    `${root}/Omoospace.yml`,
    `build: { all: { scenes: SourceFiles/SH*.blend, recipe: ${recipe} } }`,
  );
  return root;
}

/** Copies of one shot, which renders to the convention's place. */
function copies(bench, name, recipe, count, frames) {
  const root = omoospaceWith(bench, name, recipe);
  const shot = `scene, _ = shot('Shot.blend', ${frames}); scene.render.filepath = '/tmp/'`;
  inBlender(bench, root, `${shot}; scene.render.resolution_percentage = 400; save()`);
  fs.mkdirSync(join(bench.root, root, 'SourceFiles'));
  for (const index of range(count))
    fs.copyFileSync(
      ...['Shot.blend', `SourceFiles/SH${index}x.blend`].map((path) =>
        join(bench.root, root, path),
      ),
    );
  return root;
}

function built(bench, jobs) {
  const root = copies(bench, `Built${jobs}`, 'render', jobs, 100);
  for (const job of range(jobs))
    for (const frame of range(100))
      bench.write(
        `${root}/Contents/Renders/SH${job}x/SH${job}x.${String(frame + 1).padStart(4, '0')}.png`,
        FRAME,
      );
  bench.time({ command: omoospace('build', root, '--assumeBuilt') });
  // No program may start.
  return { root, command: omoospace('build', root), env: { OMOOSPACE_BLENDER: '/nowhere' } };
}

export function building(bench) {
  const [few, many] = [100, 1000].map((jobs) => built(bench, jobs));
  // A file that is only seconds old is hashed once more.
  bench.race(2, few, many);
  const [tenth, whole, walk] = bench.race(7, few, many, {
    command: node(STAT_ALL.replace('.blend', ''), many.root),
  });
  bench.report(
    '`build` with nothing to do, 1,000 jobs with 100,000 frames',
    whole,
    'A walk with a `stat` of each',
    walk,
  );
  const memory = `${(whole.ms / tenth.ms).toFixed(2)} times, and ${(whole.megabytes / tenth.megabytes).toFixed(2)} times the memory`;
  bench.report('The same', whole, 'Itself at 100 jobs', tenth, memory);

  const besideLoop = (work, recipe, count, flags) => {
    const root = copies(bench, recipe, recipe, count, 12);
    const before = () => bench.remove(`${root}/Contents`, `${root}/.omoospace`);
    const loop = `for scene in SourceFiles/*.blend; do blender -b "$scene" ${flags} || exit; done`;
    const [ours, theirs] = bench.race(
      3,
      { command: omoospace('build', root), before },
      { command: ['sh', '-c', loop], cwd: root, before },
    );
    bench.report(work, ours, 'A loop of Blender over them', theirs);
  };
  besideLoop('A first `build` of 20 small shots', 'render', 20, '-o "$PWD/Contents/$scene/" -a');
  const exporting =
    "import bpy; bpy.ops.export_scene.gltf(filepath='$scene.glb', export_apply=True)";
  besideLoop(
    '50 small `glb` exports',
    'glb',
    50,
    `--python-exit-code 1 --python-expr "${exporting}"`,
  );
  bench.remove('../alone');
}
