import { node, nx, omoospace } from './bench.mjs';

const SHA_256 = `
  const hash = crypto.createHash('sha256');
  fs.createReadStream(process.argv[1], { highWaterMark: 2 ** 20 })
    .on('data', (chunk) => hash.update(chunk))
    .on('end', () => console.log(hash.digest('hex')));`;

/** A file past the 4 GiB of a plain ZIP goes out and comes back. */
export function largePackage(bench) {
  const [film, zip] = ['projects/Film/Contents/Master.mov', 'dist/Master-0.1.0.zip'];
  const imports = 'projects/Series/ExternalData';
  bench.run('nx g omoospace:workspace Film --directory=projects');
  bench.run('nx g omoospace:workspace Series --directory=projects');
  bench.writeMedia(film, Math.ceil(4.1 * 1024));
  bench.run('nx g omoospace:package Master --items=Contents --project=Film');

  const [exported, imported, hashed] = bench.race(
    1,
    { command: omoospace('export', 'projects/Film', '--out=dist') },
    { command: nx('g', 'omoospace:import', zip, '--project=Series') },
    { command: node(SHA_256, film) },
  );
  bench.run(`cmp ${film} ${imports}/Master/Contents/Master.mov`);
  bench.run(`python3 -m zipfile --test ${zip}`);
  bench.report('`export`, one file of 4.1 GiB', exported, 'SHA-256 alone', hashed);
  bench.report('`nx g omoospace:import` of it', imported, 'SHA-256 alone', hashed);
}
