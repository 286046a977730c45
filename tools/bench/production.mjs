import { closeSync, mkdirSync, openSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const PROCESSES = { Layout: 'blend', Anim: 'ma', Fx: 'hip', Light: 'hip', Comp: 'nk' };
const pad = (number, width) => String(number).padStart(width, '0');
const touch = (path) => closeSync(openSync(path, 'w'));

export function emptyOmoospace(root) {
  for (const name of ['SourceFiles', 'Contents', 'ExternalData'])
    mkdirSync(join(root, name), { recursive: true });
  writeFileSync(join(root, 'Omoospace.yml'), 'name: Series\ndescription: For the benchmark\n');
  writeFileSync(join(root, '.nxignore'), '*\n!/.nxignore\n!/Omoospace.yml\n');
}

/**
 * A series. Each shot is about 100 entries: a marked folder of 20 versioned scenes, and a folder
 * of 78 frames. `spell` may spoil every name. Gives the path of one scene.
 */
export function writeSeries(root, entries, spell = (name) => name) {
  emptyOmoospace(root);
  const marked = (parent, name) => {
    const folder = join(parent, spell(name));
    if (mkdirSync(folder, { recursive: true }))
      writeFileSync(join(folder, 'Subspace.yml'), `name: ${name}\n`);
    return folder;
  };
  let scene;
  for (let index = 0; index < entries / 101; index++) {
    const route = [
      `EP${pad(Math.floor(index / 100) + 1, 3)}`,
      `SQ${pad((Math.floor(index / 10) % 10) + 1, 2)}0`,
      `SH${pad((index % 10) + 1, 3)}0`,
    ];
    const shot = route.reduce(marked, join(root, 'SourceFiles'));
    for (const [process, extension] of Object.entries(PROCESSES))
      for (let version = 1; version <= 4; version++)
        touch(
          (scene = join(shot, spell(`${route[2]}_${process}_v${pad(version, 3)}.${extension}`))),
        );

    const name = spell(`${route.join('_')}_Comp`);
    const render = join(root, 'Contents', 'Renders', name);
    mkdirSync(render, { recursive: true });
    for (let frame = 1001; frame <= 1078; frame++) touch(join(render, `${name}.${frame}.exr`));
  }
  return scene;
}

/** Half are frames of one sequence, and half are images of their own. */
export function writeFlatFolder(root, files) {
  emptyOmoospace(root);
  const folder = join(root, 'Contents', 'Images');
  mkdirSync(folder);
  for (let index = 0; index < files / 2; index++) {
    touch(join(folder, `Plate.${pad(index, 6)}.exr`));
    touch(
      join(folder, `Still${index.toString(26).replace(/\d/g, (digit) => 'qrstuvwxyz'[digit])}.png`),
    );
  }
}

/** The most that a report can have to show: each file is a subspace of its own. */
export function writeScenes(root, files) {
  emptyOmoospace(root);
  for (let index = 0; index < files; index++)
    touch(join(root, 'SourceFiles', `Kit${index % 300}_Part${index}A.blend`));
}
