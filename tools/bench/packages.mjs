import { nx, omoospace } from './bench.mjs';

const FLOOR = 'A copy with `fsync`';
const COPY = 'projects/Copy.mov';
/** The least that anything must do to put a file's bytes safely on the disk. */
const copyOf = (path) => ['dd', `if=${path}`, `of=${COPY}`, 'bs=1M', 'conv=fsync', 'status=none'];

/** A file past the 4 GiB of a plain ZIP goes out and comes back. */
export function largePackage(bench) {
  const film = 'projects/Film/Contents/Master.mov';
  const zip = 'dist/Master-0.1.0.zip';
  const imports = 'projects/Series/ExternalData';
  bench.run('nx g omoospace:workspace Film --directory=projects');
  bench.run('nx g omoospace:workspace Series --directory=projects');
  bench.writeMedia(film, Math.ceil(4.1 * 1024));
  bench.run('nx g omoospace:package Master --items=Contents --project=Film');

  // Each starts on a disk that has nothing left to write, and with its input read once.
  const settled = (output, input) => () => {
    bench.remove(...output);
    bench.run(`sync && cat ${input} > /dev/null`);
  };
  const [exported, imported, copied] = bench.race(
    3,
    {
      before: settled(['dist', COPY, `${imports}/Master`], film),
      command: omoospace('export', 'projects/Film', '--out=dist'),
    },
    { before: settled([], zip), command: omoospace('import', zip, '--project=projects/Series') },
    { before: settled([], film), command: copyOf(film) },
  );
  bench.run(`cmp ${film} ${imports}/Master/Contents/Master.mov`);
  bench.run(`python3 -m zipfile --test ${zip}`);
  bench.report('`export`, one file of 4.1 GiB', exported, FLOOR, copied);
  bench.report('`import` of it', imported, FLOOR, copied);
}

const FILM = 'projects/Film';
const EXPORT = omoospace('export', FILM, '--out=dist');

function declare(bench) {
  bench.run('nx g omoospace:workspace Film --directory=projects');
  bench.run('nx g omoospace:package All --items=Contents');
  bench.run('nx g omoospace:workspace Series --directory=projects');
}

export function media(bench) {
  declare(bench);
  bench.writeMedia(`${FILM}/Contents/Master.mov`, 1024);
  const before = () => (bench.remove('dist', 'projects/zip.zip', COPY), bench.run('sync'));
  const [exported, zipped, copied] = bench.race(
    7,
    { before, command: EXPORT },
    { before, command: ['zip', '-0qr', '../zip.zip', 'Contents'], cwd: FILM },
    { before, command: copyOf(`${FILM}/Contents/Master.mov`) },
  );
  bench.report('`export`, 1 GiB of media', exported, '`zip -0`', zipped);
  bench.report('The same', exported, FLOOR, copied);
}

/** Each is a mesh of about 4 KB in text, which both sides compress. */
export function smallFiles(bench) {
  declare(bench);
  let seed = 1;
  const number = () => ((seed = (seed * 48_271) % 2_147_483_647) / 1e9).toFixed(6);
  for (let index = 0; index < 20_000; index++) {
    const text = Array.from({ length: 140 }, () => `v ${number()} ${number()} ${number()}\n`).join(
      '',
    );
    bench.write(`${FILM}/Contents/Kit${index % 200}/Part${index}A.obj`, text);
  }
  const [exported, zipped] = bench.race(
    7,
    { before: () => bench.remove('dist'), command: EXPORT },
    {
      before: () => bench.remove('projects/zip.zip'),
      command: ['zip', '-qr', '../zip.zip', 'Contents'],
      cwd: FILM,
    },
  );
  bench.report('`export`, 20,000 small files', exported, '`zip`', zipped);

  // Each round gets a folder of its own, as a file system is slow to reuse what was just freed.
  let round = 0;
  const retire = (path) => () => bench.attempt(`mv ${path} dist/old${round++}`);
  const [imported, unzipped, idle] = bench.race(
    7,
    {
      before: retire('projects/Series/ExternalData/All'),
      command: nx('g', 'omoospace:import', 'dist/All-0.1.0.zip', '--project=Series'),
    },
    {
      before: retire('dist/unzipped'),
      command: ['unzip', '-q', 'dist/All-0.1.0.zip', '-d', 'dist/unzipped'],
    },
    { command: nx('g', 'omoospace:init') },
  );
  bench.report(
    "`import` of them, beyond Nx's start-up",
    { ...imported, ms: imported.ms - idle.ms },
    '`unzip`',
    unzipped,
  );
}
