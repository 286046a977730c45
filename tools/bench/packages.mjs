import { node, nx, omoospace } from './bench.mjs';

const SHA_256 = `
  const hash = crypto.createHash('sha256');
  fs.createReadStream(process.argv[1], { highWaterMark: 2 ** 20 })
    .on('data', (chunk) => hash.update(chunk))
    .on('end', () => console.log(hash.digest('hex')));`;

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
  const [exported, imported, hashed] = bench.race(
    3,
    {
      before: settled(['dist', `${imports}/Master`], film),
      command: omoospace('export', 'projects/Film', '--out=dist'),
    },
    { before: settled([], zip), command: omoospace('import', zip, '--project=projects/Series') },
    { before: settled([], film), command: node(SHA_256, film) },
  );
  bench.run(`cmp ${film} ${imports}/Master/Contents/Master.mov`);
  bench.run(`python3 -m zipfile --test ${zip}`);
  bench.report('`export`, one file of 4.1 GiB', exported, 'SHA-256 alone', hashed);
  bench.report('`import` of it', imported, 'SHA-256 alone', hashed);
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
  const before = () => (bench.remove('dist', 'projects/zip.zip'), bench.run('sync'));
  const [exported, zipped, hashed] = bench.race(
    7,
    { before, command: EXPORT },
    { before, command: ['zip', '-0qr', '../zip.zip', 'Contents'], cwd: FILM },
    { before, command: node(SHA_256, `${FILM}/Contents/Master.mov`) },
  );
  bench.report('`export`, 1 GiB of media', exported, '`zip -0`', zipped);
  bench.report('The same', exported, 'SHA-256 alone', hashed);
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
