import fs from 'node:fs';
import { join } from 'node:path';
import { omoospace } from './bench.mjs';
import { scenesFor } from './links.mjs';

const range = (length) => Array.from({ length }, (_, index) => index);
const layer = (paths) =>
  `#usda 1.0\ndef "A" {\n${paths.map((path, index) => `  asset a${index} = @${path}@\n`).join('')}}\n`;

/** Jobs in which everything meets everything, each at two sizes. */
export function growth(bench) {
  const atTenTimes = (work, small, size, make) => {
    // Each is alone in its folder, so that neither reads the other as a sibling.
    const [few, many] = [size, size * 10].map((count) => {
      const root = `../alone/${count}/Film`;
      bench.write(`${root}/Omoospace.yml`);
      return make(root, count);
    });
    const [tenth, whole] = bench.race(3, few, many);
    bench.report(work, whole, `Itself at ${small}`, tenth);
    bench.remove('../alone');
  };

  atTenTimes('`report`, 80,000 scenes of which half load one set', '8,000', 4000, (root, count) => {
    const props = range(count).map((index) => `./Props/P${index}x.usda`);
    bench.write(`${root}/SourceFiles/Set.usda`, layer(props));
    for (const [index, prop] of props.entries()) {
      bench.write(`${root}/SourceFiles/${prop}`, layer([]));
      bench.write(`${root}/SourceFiles/Shots/SH${index}.usda`, layer(['../Set.usda']));
      bench.write(`${root}/Contents/Models/SH${index}.stl`);
    }
    return { command: omoospace('report', root, '--out=dist/report.html') };
  });

  atTenTimes('`links`, 40,000 shots whose plates have moved', '4,000', 4000, (root, count) => {
    for (const index of range(count)) {
      const plate = `Plates/SH${index}/SH${index}_Plate`;
      bench.write(
        `${root}/SourceFiles/SH${index}.nk`,
        `Root {\n project_directory "\\[python \\{nuke.script_directory()\\}]"\n}\nRead {\n file ../Contents/${plate}.####.exr\n}\n`,
      );
      for (const frame of range(10))
        bench.write(`${root}/Contents/Images/${plate}.${1001 + frame}.exr`);
    }
    return { command: omoospace('links', root), status: 1 };
  });

  atTenTimes('`relink`, 10,000 dead links after 10,000 changes', '1,000', 1000, (root, count) => {
    bench.write(`${root}/SourceFiles/Crab.usda`, layer([]));
    bench.write(`${root}/SourceFiles/Shot.usda`, layer(['./Crab.usda']));
    for (const names of [
      ['Crab', 'Lobster'],
      ['Lobster', 'Crab'],
    ])
      bench.time({ command: omoospace('rename', ...names, `--project=${root}`) });
    const journal = (number) =>
      join(bench.root, root, '.omoospace/journal', String(number).padStart(4, '0'));
    for (const index of range(count)) {
      bench.write(
        `${root}/SourceFiles/Old/S${index}x.usda`,
        layer([`../../Contents/Gone${index}x.png`]),
      );
      for (const ending of index < 2 ? [] : ['.json', '.log'])
        fs.copyFileSync(journal(1 + (index % 2)) + ending, journal(index + 1) + ending);
    }
    return { command: omoospace('relink', `--project=${root}`, '--dry-run'), status: 1 };
  });
}

/** One scene of each film loads the library's asset that is not renamed. */
export function siblings(bench) {
  const fill = scenesFor(bench);
  const library = (name) => {
    const root = fill(name, 'SmallZstd', 10, (index) => `Crab_v00${index}.blend`);
    bench.write(`${root}/SourceFiles/Eel.usda`, layer([]));
    return root;
  };
  const together = library('Library');
  const alone = library('../../alone/Library');
  for (const index of range(20)) {
    const film = fill(`Film${index}`, 'SmallZstd', 1000);
    bench.write(`${film}/SourceFiles/Set.usda`, layer(['../../Library/SourceFiles/Eel.usda']));
  }
  const rename = (root) => ({
    command: omoospace('rename', 'Crab', 'Lobster', `--project=${root}`),
    before: () => bench.attempt(`npx omoospace undo --project=${root}`),
  });
  // The first rounds leave each film its index.
  bench.race(2, rename(together));
  const [many, one] = bench.race(7, rename(together), rename(alone));
  const more = `${((many.ms - one.ms) / 1000).toFixed(2)} s more`;
  bench.report(
    '`rename`, beside 20 omoospaces of 1,000 unchanged scenes',
    many,
    'The same alone',
    one,
    more,
  );
  bench.remove('../alone');
}
