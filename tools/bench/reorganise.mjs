import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { node, nx } from './bench.mjs';

const RENAME_ALL = `
  const [folder, from, to] = process.argv.slice(1);
  for (const name of fs.readdirSync(folder))
    if (name.startsWith(from)) fs.renameSync(folder + '/' + name, folder + '/' + to + name.slice(from.length));`;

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
    { command: nx('g', 'omoospace:rename', 'Crab', 'Lobster', '--project=Empty', '--dry-run') },
  );
  const beyond = { ...renamed, ms: renamed.ms - startUp.ms };
  bench.report(
    "`rename`, 10,000 files, one of 3 GiB, beyond Nx's start-up",
    beyond,
    'A bare `renameSync` loop',
    bare,
  );
}
