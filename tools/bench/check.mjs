import { join } from 'node:path';
import { node, nx, omoospace } from './bench.mjs';
import { emptyOmoospace, writeFlatFolder, writeSeries } from './production.mjs';

const SERIES = 'projects/Series';
/** The fastest way that we know for Node to see each name. */
const LIST_ALL = `
  const folders = [process.argv[1]];
  for (const folder of folders)
    for (const entry of fs.readdirSync(folder, { withFileTypes: true }))
      if (entry.isDirectory()) folders.push(folder + '/' + entry.name);`;
const walk = (folder) => ({ command: node(LIST_ALL, folder) });
const check = (folder, status = 0) => ({ command: omoospace('check', folder), status });
const fingerprint = { command: omoospace('fingerprint', SERIES) };

export function checking(bench) {
  writeSeries(join(bench.root, SERIES), 100_000);
  writeSeries(join(bench.root, 'projects/Wrong'), 100_000, (name) =>
    name.toLowerCase().replace('_', ' '),
  );
  const [bare, clean, key, wrong] = bench.race(
    15,
    walk(SERIES),
    check(SERIES),
    fingerprint,
    check('projects/Wrong', 1),
  );
  bench.report('`omoospace check`, 100,000 entries', clean, 'A plain loop of `readdirSync`', bare);
  bench.report('`omoospace fingerprint`', key, 'The same', bare);
  bench.report('`check`, every name wrong', wrong, 'The clean tree', clean);
  bench.remove('projects/Wrong');

  besideLsLint(bench);
  onSlowDisk(bench);
  fromCache(bench);
  withPlugin(bench);
}

function besideLsLint(bench) {
  bench.run('npm install --no-save @ls-lint/ls-lint@2');
  const rule = 'regex:([A-Z][A-Za-z0-9]*)(_([A-Z][A-Za-z0-9]*|v[0-9]+))*';
  const kinds = ['.dir', '.blend', '.ma', '.hip', '.nk', '.yml', '.*.exr'];
  bench.write(
    'projects/naming.yml',
    `ls:\n${kinds.map((kind) => `  ${kind}: ${rule}\n`).join('')}`,
  );
  bench.write('projects/trivial.yml', 'ls:\n  .txt: lowercase\n');
  const program = join(
    bench.root,
    `node_modules/@ls-lint/ls-lint/bin/ls-lint-${process.platform}-${process.arch.replace('x64', 'amd64')}`,
  );
  bench.run(`chmod +x "${program}"`);
  const lsLint = (name) => ({ command: [program, '-config', `../${name}.yml`], cwd: SERIES });
  const [ours, naming, trivial] = bench.race(9, check(SERIES), lsLint('naming'), lsLint('trivial'));
  bench.report('`omoospace check`, 100,000 entries', ours, 'ls-lint, a naming regex', naming);
  bench.report('The same', ours, 'ls-lint, one trivial rule', trivial);
}

function onSlowDisk(bench) {
  writeSeries(join(bench.root, 'projects/Remote'), 10_000);
  const LD_PRELOAD = bench.slowDisk();
  for (const [work, command, SLOW_FOLDER] of [
    ['`fingerprint`, 100,000 entries', fingerprint.command, SERIES],
    ['`report`, 10,000 entries', omoospace('report', 'projects/Remote'), 'projects/Remote'],
  ]) {
    const slow = (env) => ({ command, env: { LD_PRELOAD, SLOW_FOLDER, ...env } });
    const [overlapped, serial] = bench.race(3, slow(), slow({ UV_THREADPOOL_SIZE: '1' }));
    const result = `${(serial.ms / overlapped.ms).toFixed(1)} times as fast`;
    bench.report(
      `${work}, 2 ms a call to the disk`,
      overlapped,
      'One call at a time',
      serial,
      result,
    );
  }
  bench.remove('projects/Remote');
}

function fromCache(bench) {
  const targets = { nothing: { command: 'true', cache: true, inputs: [] } };
  bench.write(`${SERIES}/project.json`, JSON.stringify({ targets }));
  bench.write(`${SERIES}/.nxignore`, '*\n!/Omoospace.yml\n!/project.json\n');
  bench.run('nx run-many -t check nothing');
  const [hit, nothing, key] = bench.race(
    7,
    { command: nx('run', 'Series:check') },
    { command: nx('run', 'Series:nothing') },
    fingerprint,
  );
  bench.report('`nx run Series:check`, a cache hit', hit, 'A cached no-op plus `fingerprint`', {
    ms: nothing.ms + key.ms,
  });
}

function withPlugin(bench) {
  const manifest = {
    id: 'all',
    name: 'All',
    version: '1.0.0',
    main: 'a.js',
    lokusVersion: '*',
    permissions: ['workspace:read'],
  };
  bench.write('projects/all/plugin.json', JSON.stringify(manifest));
  bench.write(
    'projects/all/a.js',
    `const visit = ({ name }, report) => void (/Final/.test(name) && report('Not final'));
    export default { activate: ({ api }) => api.rules.register({ id: 'rule', subspace: visit, source: visit, content: visit }) };`,
  );
  bench.run('nx g omoospace:add-plugin projects/all --link --grant');
  const list = bench.read('tools/omoospace/plugins.yml');
  const [ruled, plain] = bench.race(
    5,
    { ...check(SERIES), before: () => bench.write('tools/omoospace/plugins.yml', list) },
    { ...check(SERIES), before: () => bench.remove('tools') },
  );
  const result = `${((ruled.ms - plain.ms) / 1000).toFixed(2)} s more`;
  bench.report(
    "`check` with a plugin's rule on every subspace, source and content",
    ruled,
    'No plugin',
    plain,
    result,
  );
}

/** A YAML parser is slowest on short lists within lists. Each is also a finding. */
export function profile(bench) {
  const withList = (name, line, count) => {
    emptyOmoospace(join(bench.root, 'projects', name));
    bench.write(`projects/${name}/Omoospace.yml`, `notes:\n${line.repeat(count)}`);
    return `projects/${name}`;
  };
  const nested = '- [[abcde, fghij], [klmno, pqrst]]\n';
  const [refused, dense, short] = bench.race(
    5,
    check(withList('Large', nested, 115_000), 1),
    check(withList('Dense', nested, 26_000), 1),
    check(withList('Short', nested, 1), 1),
  );
  bench.report('`check` refusing a profile of 4 MB of nested lists', refused, 'One line', short);
  bench.report('`check` of such a profile just under the limit', dense, 'The same', short);
}

export function scale(bench) {
  writeSeries(join(bench.root, SERIES), 100_000);
  writeSeries(join(bench.root, 'projects/Double'), 200_000);
  writeFlatFolder(join(bench.root, 'projects/Flat'), 200_000);
  const scene = writeSeries(join(bench.root, 'projects/Large'), 1_000_000);
  const [small, large, flat, double] = bench.race(
    3,
    ...['Series', 'Large', 'Flat', 'Double'].map((name) => check(`projects/${name}`)),
  );
  bench.report('`check`, 1,000,000 entries', large, 'Itself at 100,000', small);
  bench.report('`check`, one folder of 200,000 files', flat, 'The clean tree of that size', double);
  const [routed, idle] = bench.race(
    21,
    { command: omoospace('route', scene) },
    { command: node('0') },
  );
  bench.report(
    '`omoospace route`, in the largest tree',
    routed,
    '`node -e 0`',
    idle,
    `${Math.round(routed.ms - idle.ms)} ms more`,
  );
}

export function graph(bench) {
  const workspace = (name, plugins, file, text) => {
    bench.write(
      `projects/${name}/nx.json`,
      JSON.stringify({ analytics: false, neverConnectToCloud: true, plugins }),
    );
    bench.write(`projects/${name}/package.json`, '{}');
    bench.run(`ln -s ../../node_modules projects/${name}/node_modules`);
    for (let index = 0; index < 200; index++)
      bench.write(`projects/${name}/Film${index}/${file}`, text(`Film${index}`));
    return { command: nx('show', 'projects'), cwd: `projects/${name}` };
  };
  const [ours, plain] = bench.race(
    9,
    workspace('ours', ['omoospace'], 'Omoospace.yml', (name) => `name: ${name}\n`),
    workspace('plain', [], 'project.json', (name) =>
      JSON.stringify({ name, targets: { check: { command: 'true' } } }),
    ),
  );
  bench.report(
    '`nx show projects`, 200 omoospaces',
    ours,
    '200 project.json files, no plugin',
    plain,
  );
}
