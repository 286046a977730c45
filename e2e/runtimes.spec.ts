// The other tests use the machine's Node, and npm. Pairs halve the time of trying the rest.
import { copyFileSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { blendWith, seekable } from '../packages/formats/testing/blend';
import { installNode } from './other-node';
import { INIT, installWith, PNPM_SETTINGS, TARBALL_NAME } from './readme';
import { expectMainJob, FILM, Studio } from './studio';

/** Each Node process that starts leaves its version, and the package manager that started it. */
const WITNESS = `require('node:fs').appendFileSync(__dirname + '/ran.txt',
  process.version.split('.')[0] + ' ' + (process.env.npm_config_user_agent ?? '').split('.')[0] + '\\n');`;

const ZSTD = Buffer.from([0x28, 0xb5, 0x2f, 0xfd]);

it.each([
  { node: 22, manager: 'pnpm', major: 12, from: 'pnpm', lockfile: 'pnpm-lock.yaml' },
  { node: 24, manager: 'yarn', major: 4, from: '@yarnpkg/cli-dist', lockfile: 'yarn.lock' },
])('works on Node $node with $manager $major', ({ node, manager, major, from, lockfile }) => {
  const tools = new Studio(`node-${node}`, { isLocal: false });
  // pnpm's script links the program for this system.
  tools.write('package.json', JSON.stringify({ allowScripts: { pnpm: true } }));
  tools.run(`npm install ${from}@${major}`);
  tools.write('witness.cjs', WITNESS);
  const programs = [
    installNode(node, join(tools.root, 'node'), tools.env),
    join(tools.root, 'node_modules', '.bin'),
  ];

  const studio = new Studio(`with-${manager}`, { isLocal: false }).hurry().initialise();
  Object.assign(studio.env, {
    PATH: [...programs, studio.env.PATH].join(delimiter),
    // Yarn reads none of npm's settings.
    YARN_NPM_REGISTRY_SERVER: studio.run('npm config get registry').trim(),
    YARN_NODE_LINKER: 'node-modules',
    YARN_ENABLE_TELEMETRY: 'false',
    YARN_GLOBAL_FOLDER: join(tools.root, 'store'),
    pnpm_config_store_dir: join(tools.root, 'store'),
    NODE_OPTIONS: `--require ${JSON.stringify(join(tools.root, 'witness.cjs'))}`,
  });
  if (manager === 'pnpm') studio.write('pnpm-workspace.yaml', PNPM_SETTINGS);
  copyFileSync(process.env.E2E_TARBALL, join(studio.root, TARBALL_NAME));
  studio.run(`${installWith(manager)} nx@24`);
  expect([studio.has(lockfile), studio.has('package-lock.json')]).toEqual([true, false]);
  studio.run(INIT.replace('npx', manager));
  expectMainJob(studio);

  const scene = (name) => `${FILM}/SourceFiles/${name}.blend`;
  const links = () => studio.attempt(`omoospace links ${scene('Beach')}`);
  studio.write(scene('Beach'), seekable(blendWith('//Crab.blend')));
  expect(links()).toMatchObject({ status: 1, output: expect.stringContaining('link-missing') });
  studio.write(scene('Crab'), seekable(blendWith()));
  studio.run('nx g omoospace:rename Crab Lobster --relink');
  expect(links()).toMatchObject({ status: 0, output: expect.stringContaining('//Lobster.blend') });
  expect(readFileSync(join(studio.root, scene('Beach'))).subarray(0, 4)).toEqual(ZSTD);

  const ran = new Set(tools.read('ran.txt').trimEnd().split(/ ?\n/));
  expect(ran).toEqual(new Set([`v${node}`, `v${node} ${manager}/${major}`]));
});
