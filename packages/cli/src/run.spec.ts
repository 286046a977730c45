import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { classic, folderWith, profile } from '@omoospace/core/testing';
import { version } from '../../../package.json';
import { run } from './run';

async function omoospace(args, { isTTY = false, env = {} } = {}) {
  const printed = { stdout: '', stderr: '' };
  const stream = (name) => ({ isTTY, write: (text) => (printed[name] += text) });
  const status = await run(args, { stdout: stream('stdout'), stderr: stream('stderr'), env });
  return { status, ...printed };
}

const film = (...entries) =>
  classic(
    profile('name: Film'),
    'SourceFiles/FilmA/Subspace.yml',
    'SourceFiles/FilmA/SQ020_ModelB.blend',
    entries,
  );

it('prints its version and its help', async () => {
  expect(await omoospace(['--version'])).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' });
  const { status, stdout } = await omoospace(['--help']);
  expect(status).toBe(0);
  for (const command of ['route', 'tree', 'check', 'export', 'fingerprint'])
    expect(stdout).toContain(`\n  ${command} `);
});

it('prints one route a line, also an empty one', async () => {
  const root = film();
  const files = ['FilmA/SQ020_ModelB.blend', '007.blend', 'Unsaved/a b.ma'].map((path) =>
    join(root, 'SourceFiles', path),
  );
  expect(await omoospace(['route', ...files])).toEqual({
    status: 0,
    stdout: 'FilmA_SQ020_ModelB\n\nAB\n',
    stderr: expect.stringContaining('007.blend has an empty route'),
  });
  expect(JSON.parse((await omoospace(['route', files[0], '--json'])).stdout)).toMatchObject([
    { file: files[0], route: 'FilmA_SQ020_ModelB', parts: ['FilmA', 'SQ020', 'ModelB'] },
  ]);
});

it('draws the tree, from any folder in the omoospace', async () => {
  const root = film('SourceFiles/Void_Test.hip', {
    'SourceFiles/FilmA/SQ020.Subspace.yml': 'description: Opening',
  });
  expect((await omoospace(['tree', join(root, 'Contents')])).stdout).toBe(
    [
      'Film',
      '├── FilmA/  (directory)',
      '│   └── SQ020  (phantom) Opening',
      '│       └── ModelB  (file)',
      '└── Void  (phantom)',
      '    └── Test  (file)',
      '',
    ].join('\n'),
  );
  expect(JSON.parse((await omoospace(['tree', root, '--json'])).stdout)).toMatchObject({
    name: 'Film',
    layout: 'classic',
    subspaces: [
      { route: 'FilmA', kind: 'directory', void: false },
      { route: 'Void', void: true },
    ],
  });
});

it.each([
  ['no finding', [], 0],
  ['a warning', ['Contents/Models/FilmA_SQ030.fbx'], 0],
  ['an error', ['SourceFiles/a b.ma'], 1],
])('exits from a check with %s', async (_, entries, status) => {
  expect(await omoospace(['check', film(entries)])).toMatchObject({ status, stderr: '' });
});

it('prints findings as JSON, by path', async () => {
  const { stdout } = await omoospace([
    'check',
    film('SourceFiles/a b.ma', 'ExternalData/A.zip'),
    '--format=json',
  ]);
  expect(JSON.parse(stdout)).toMatchObject({
    findings: [
      { rule: 'external-root-file', severity: 'error', path: 'ExternalData/A.zip' },
      {
        rule: 'name-case',
        path: 'SourceFiles/a b.ma',
        message: expect.any(String),
        fix: { action: 'rename', to: 'SourceFiles/AB.ma' },
      },
    ],
    summary: { errors: 2, warnings: 0, files: 5, folders: 4 },
  });
});

it.each([
  [{ isTTY: true }, true],
  [{ isTTY: true, env: { NO_COLOR: '1' } }, false],
  [{ isTTY: false, env: { FORCE_COLOR: 'true' } }, false],
])('colours its output at %j: %s', async (terminal, coloured) => {
  const { stdout } = await omoospace(['check', film('SourceFiles/a b.ma')], terminal);
  expect(stdout.includes('\u001b[')).toBe(coloured);
});

it('exports, and says where', async () => {
  const [root, out] = [
    film(profile('packages: [{ name: A, version: 1, items: [SourceFiles] }]')),
    folderWith(),
  ];
  expect(await omoospace(['export', root, '--package=A', `--out=${out}`])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('A-1.zip (2 files'),
  });
  expect(existsSync(join(out, 'A-1.zip'))).toBe(true);
});

it('prints one fingerprint for a folder, however it is written', async () => {
  const root = film();
  const { stdout } = await omoospace(['fingerprint', root]);
  expect(stdout).toMatch(/^[0-9a-f]{64}\n$/);
  expect(
    (await omoospace(['fingerprint', '--hex', Buffer.from(root).toString('hex')])).stdout,
  ).toBe(stdout);
});

it.each([
  ['an unknown command', () => ['chek'], 'Did you mean check?'],
  ['an unknown format', () => ['check', '--format=xml'], 'Allowed choices'],
  [
    'a mistyped folder within an omoospace',
    () => ['check', join(film(), 'Contnets')],
    'it is not there',
  ],
  ['a folder that is no omoospace', () => ['tree', folderWith()], 'is in no omoospace'],
  [
    'a file outside any omoospace',
    () => ['route', join(folderWith(), 'A.ma')],
    'is in no omoospace',
  ],
  ['an export to nowhere', () => ['export', film()], '--out'],
])('exits with 2 and no stack for %s', async (_, args, message) => {
  const result = await omoospace(args());
  expect(result).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  expect(result.stderr).not.toMatch(/^\s+at /m);
});
