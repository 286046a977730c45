import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { node, omoospace } from './bench.mjs';

const SAVE = `
import bpy, sys
folder = sys.argv[-1]
for name in 'ABCDE':
    image = bpy.data.images.new(name, 1, 1)
    image.source, image.filepath, image.use_fake_user = 'FILE', '//../../Contents/%s.png' % name, True
def save(name):
    for ending, compress in [('', False), ('Zstd', True)]:
        bpy.ops.wm.save_as_mainfile(filepath='%s/%s%s.blend' % (folder, name, ending), compress=compress, relative_remap=False)
save('Small')
if sys.argv[-2] == 'large':
    for index in range(15):
        bpy.ops.mesh.primitive_grid_add(x_subdivisions=275, y_subdivisions=275)
        bpy.ops.object.modifier_add(type='DISPLACE')
        bpy.context.object.modifiers[0].texture = bpy.data.textures.new('Noise', 'CLOUDS')
        bpy.ops.object.modifier_apply(modifier='Displace')
    save('Large')`;

const OPEN_ALL = `
import bpy, glob, sys
for path in glob.glob(sys.argv[-1] + '/**/*.blend', recursive=True):
    bpy.ops.wm.open_mainfile(filepath=path, load_ui=False)
    bpy.utils.blend_paths()`;

export const STAT_ALL = `
  for (const folders = [process.argv[1]]; folders.length > 0; ) {
    const folder = folders.pop();
    for (const entry of fs.readdirSync(folder, { withFileTypes: true }))
      if (entry.isDirectory()) folders.push(folder + '/' + entry.name);
      else if (entry.name.endsWith('.blend')) fs.statSync(folder + '/' + entry.name);
  }`;

const READ_THROUGH = `
  const [file, room] = [fs.openSync(process.argv[1]), Buffer.alloc(2 ** 20 + 48).subarray(48)];
  while (fs.readSync(file, room) > 0);`;

export const blender = (script, ...args) => [
  'blender',
  '-b',
  '--factory-startup',
  '--python-expr',
  script,
  '--',
  ...args,
];

/** Has Blender save its start-up scene with five textures, and gives a way to fill an omoospace with copies. */
export function scenesFor(bench, size = 'small') {
  const made = join(bench.root, 'projects/Made');
  fs.mkdirSync(made, { recursive: true });
  const [program, ...args] = blender(SAVE, size, made);
  execFileSync(program, args, { stdio: 'ignore' });
  return (
    name,
    scene,
    count,
    pathOf = (index) => `Shot${Math.floor(index / 10)}/Anim_v00${index % 10}.blend`,
  ) => {
    const root = `projects/${name}`;
    for (const path of ['Omoospace.yml', ...[...'ABCDE'].map((each) => `Contents/${each}.png`)])
      bench.write(`${root}/${path}`);
    bench.write(`${root}/.nxignore`, '/SourceFiles/\n/Contents/\n');
    for (let index = 0; index < count; index++) {
      const path = `${root}/SourceFiles/${pathOf(index)}`;
      bench.write(path);
      fs.copyFileSync(join(made, `${scene}.blend`), join(bench.root, path));
    }
    return root;
  };
}

/** Puts 3 GiB of data blocks before a scene's description of its structs. They take no room on the disk. */
export function inflate(path) {
  const bytes = fs.readFileSync(path);
  const cut = bytes.lastIndexOf('SDNANAME') - 24;
  const head = Buffer.concat([
    Buffer.from('DATA'),
    Buffer.from(new Uint32Array([2 ** 20, 8, 0, 0, 1]).buffer),
  ]);
  const file = fs.openSync(path, 'r+');
  fs.ftruncateSync(file, cut);
  let at = cut;
  for (let left = 3072; left > 0; left--) at += fs.writeSync(file, head, 0, 24, at) + 2 ** 20;
  fs.writeSync(file, bytes, cut, bytes.length - cut, at);
  fs.closeSync(file);
}

export async function links(bench) {
  const fill = scenesFor(bench, 'large');
  const cold = (root) => ({
    command: omoospace('links', root),
    before: () => bench.remove(`${root}/.omoospace`),
  });
  const besideBlender = (work, root, rounds) => {
    const [ours, theirs] = bench.race(rounds, cold(root), { command: blender(OPEN_ALL, root) });
    bench.report(work, ours, 'Blender opening the same', theirs);
  };
  besideBlender('`links`, 200 small .blend files, no index', fill('Few', 'Small', 200), 3);
  besideBlender('The same in zstd', fill('FewZstd', 'SmallZstd', 200), 3);
  const megabytes = Math.round(
    fs.statSync(join(bench.root, 'projects/Made/Large.blend')).size / 1e6,
  );
  besideBlender(`\`links\`, one .blend of ${megabytes} MB`, fill('Large', 'Large', 1), 7);
  besideBlender('The same in zstd', fill('LargeZstd', 'LargeZstd', 1), 7);

  const besideReading = (work, root, path) => {
    const [ours, bare] = bench.race(3, cold(root), {
      command: node(READ_THROUGH, `${root}/${path}`),
    });
    bench.report(work, ours, 'Reading it through', bare);
  };
  const huge = fill('Huge', 'Small', 1);
  inflate(join(bench.root, huge, 'SourceFiles/Shot0/Anim_v000.blend'));
  besideReading('`links`, one .blend of 3 GiB', huge, 'SourceFiles/Shot0/Anim_v000.blend');
  const maya = fill('Maya', 'Small', 0);
  bench.write(`${maya}/SourceFiles/A.ma`, '//Maya ASCII 2024 scene\n');
  const mesh =
    `createNode mesh -n "a";\n\tsetAttr ".vt[0:165]"${' -0.5 0.25 0.125 1.5 2.25 -3.125\n\t\t'.repeat(300)};\n`.repeat(
      100,
    );
  for (let size = 0; size < 2 ** 30; size += mesh.length)
    fs.appendFileSync(join(bench.root, maya, 'SourceFiles/A.ma'), mesh);
  besideReading('`links`, one .ma of 1 GiB', maya, 'SourceFiles/A.ma');
  bench.remove(maya, huge);

  const env = { LD_PRELOAD: bench.slowDisk() };
  for (const [work, scene] of [
    ['`links`, 1,000 scenes at 10 ms an opening', 'Small'],
    ['The same in zstd', 'SmallZstd'],
  ]) {
    const remote = fill('Remote', scene, 1000);
    const [overlapped, serial] = bench.race(
      3,
      { ...cold(remote), env },
      { command: node(STAT_ALL.replace('statSync', 'readFileSync'), remote), env },
    );
    bench.report(work, overlapped, 'Reading one at a time', serial);
    bench.remove(remote);
  }

  const some = fill('Some', 'SmallZstd', 2000);
  const many = fill('Many', 'SmallZstd', 20_000);
  // The index trusts no scene that is this fresh.
  await setTimeout(2500);
  const [tenth, all] = bench.race(3, cold(some), cold(many));
  bench.report('`links`, 20,000 scenes in zstd, no index', all, 'Itself at 2,000', tenth);
  const [again, walk] = bench.race(
    11,
    { command: omoospace('links', many) },
    { command: node(STAT_ALL, many) },
  );
  bench.report('The same again, with nothing changed', again, 'A walk with a `stat` of each', walk);
}
