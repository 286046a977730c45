import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { classic, folderWith, lean, profile } from '@omoospace/core/testing';
import { version } from '../../../package.json';
import { omoospace } from '../testing';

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
  for (const command of ['route', 'trace', 'tree', 'profile', 'check', 'export', 'fingerprint'])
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

it.each([
  [
    film,
    'SourceFiles/FilmA/SQ020_ModelB_v007.blend',
    ['HighRes', 'v001'],
    'FilmA_SQ020_ModelB_HighRes_v001',
  ],
  [
    film,
    'SourceFiles/FilmA/Not/Saved.hip',
    ['high res', '010', 'v1.2'],
    'FilmA_Saved_HighRes_010_v1.2',
  ],
  [film, 'SourceFiles/Heart.blend', ['高模'], 'Heart_GaoMo'],
  [lean, 'Subspaces/Heart.blend', ['高模'], 'Heart_高模'],
])('names an export (%#)', async (make, path, suffixes, name) => {
  const args = ['route', join(make(), path), ...suffixes.map((suffix) => `--suffix=${suffix}`)];
  expect(await omoospace(args)).toEqual({ status: 0, stdout: `${name}\n`, stderr: '' });
});

it('traces a content to its source', async () => {
  const root = film('Contents/FilmA_SQ020_ModelB.fbx');
  const { stdout } = await omoospace([
    'trace',
    join(root, 'Contents/FilmA_SQ020_ModelB.fbx'),
    '--json',
  ]);
  expect(JSON.parse(stdout)).toMatchObject({
    kind: 'content',
    lineages: [{ sources: [{ path: 'SourceFiles/FilmA/SQ020_ModelB.blend' }] }],
  });
});

it('prints the profiles of both layouts in one shape', async () => {
  const read = async (root) => JSON.parse((await omoospace(['profile', root, '--json'])).stdout);
  const same = {
    description: '007',
    softwares: [{ name: 'ZBrush', version: '2023.10', plugins: [{ name: 'A', version: '1.0' }] }],
    works: [{ name: 'B', items: ['C'] }],
  };
  const classicText =
    'description: 007\nsoftwares: [{ name: ZBrush, version: 2023.10, plugins: [{ name: A, version: 1.0 }] }]\nworks: [{ name: B, itmes: [C] }]';
  expect(await read(film(profile(classicText)))).toMatchObject({ layout: 'classic', ...same });
  const leanText =
    '简述: 007\ntools: { ZBrush: { version: 2023.10, extensions: A@1.0 } }\nworks: { B: C }';
  expect(await read(lean(profile(leanText)))).toMatchObject({ layout: 'lean', ...same });
  expect((await omoospace(['profile', lean(profile(leanText))])).stdout).toContain(
    'description: "007"\n',
  );
});

it('fails past --maxWarnings, and passes once the baseline is written', async () => {
  const root = film('SourceFiles/Untitled.ma');
  const check = (...options) => omoospace(['check', root, '--maxWarnings=0', ...options]);
  expect(await check()).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('--maxWarnings is 0'),
  });
  expect(await check('--updateBaseline')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('1 known finding'),
  });
  expect(await check()).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('No new findings'),
  });
  await omoospace(['undo', `--project=${root}`]);
  expect(await check()).toMatchObject({ status: 1 });
});

describe('tree', () => {
  const root = film('SourceFiles/Void_Test.hip', 'Contents/Models/FilmA_SQ020_ModelB.fbx', {
    'SourceFiles/FilmA/SQ020.Subspace.yml': 'description: Opening',
  });
  const lines = async (...args) => (await omoospace(['tree', ...args])).stdout.split('\n');
  const TOTALS = '5 subspaces (1 directory, 2 file, 2 phantom), 2 sources and 1 content.';

  it('gives kinds and counts, from any folder in the omoospace', async () => {
    expect(await lines(join(root, 'Contents'))).toEqual([
      'Film',
      '├── FilmA/  (directory)',
      '│   └── SQ020  (phantom) Opening',
      '│       └── ModelB  (file, 1 source, 1 content)',
      '└── Void  (phantom, Void)',
      '    └── Test  (file, Void, 1 source)',
      '',
      TOTALS,
      '',
    ]);
  });

  it('says what a depth leaves out, and still counts it', async () => {
    expect(await lines(root, '--depth=1')).toEqual([
      'Film',
      '├── FilmA/  (directory, 2 subspaces below)',
      '└── Void  (phantom, Void, 1 subspace below)',
      '',
      TOTALS,
      '',
    ]);
  });

  it.each([['FilmA_SQ020'], ['--route=FilmA/SQ020'], ['FilmA > SQ020']])(
    'starts from %s',
    async (route) => {
      expect((await lines(root, route, '--depth=1')).slice(0, 3)).toEqual([
        'Film > FilmA',
        '└── SQ020  (phantom) Opening',
        '    └── ModelB  (file, 1 source, 1 content)',
      ]);
    },
  );

  it('counts the contents that no subspace holds', async () => {
    expect(await lines(film('Contents/Audios/Wind.wav'))).toContain('In no subspace: 1 content.');
  });

  it('offers each subspace of a name', async () => {
    const { stderr } = await omoospace(['tree', film('SourceFiles/FilmB_SQ020.ma'), 'SQ020']);
    expect(stderr).toContain('Did you mean FilmA_SQ020 or FilmB_SQ020?');
  });

  it('gives JSON', async () => {
    expect(JSON.parse((await lines(root, '--json', '--depth=1')).join(''))).toMatchObject({
      name: 'Film',
      layout: 'classic',
      subspaces: [
        { route: 'FilmA', kind: 'directory', void: false, sources: 0, children: [], hidden: 2 },
        { route: 'Void', void: true },
      ],
    });
  });

  it('gives Mermaid, with a shape for each kind', async () => {
    expect(await lines(root, '--format=mermaid')).toEqual([
      'flowchart LR',
      '  n0{{"Film"}}',
      '  n0 --- n1[["FilmA"]]',
      '  n1 --- n2(["SQ020"])',
      '  n2 --- n3["ModelB"]',
      '  n0 -.- n4(["Void"])',
      '  n4 -.- n5["Test"]',
      '  classDef phantom stroke-dasharray:4 3,fill:transparent',
      '  class n2,n4 phantom',
      '  classDef trial font-style:italic',
      '  class n4,n5 trial',
      '',
    ]);
  });

  it('keeps a name as text in Mermaid', async () => {
    const odd = classic(profile('name: "\\"]\\n<b>`头骨` %%"'));
    expect((await lines(odd, '--format=mermaid'))[1]).toBe(
      '  n0{{"#34;#93; #60;b#62;#96;头骨#96; #37;#37;"}}',
    );
  });

  it.each([
    [['FilmA_SQ02'], 'Did you mean FilmA_SQ020?'],
    [['--depth=0'], 'a whole number from 1'],
    [['--json', '--format=mermaid'], 'two formats'],
  ])('refuses %j', async (args, message) => {
    expect(await omoospace(['tree', root, ...args])).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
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
  const root = film(profile('packages: [{ name: A, version: 1, items: [SourceFiles] }]'));
  const out = folderWith();
  expect(await omoospace(['export', root, '--package=A', `--out=${out}`])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('A-1.zip (4 files'),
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
  ['a generator that needs Nx', () => ['add-plugin', 'a'], 'Run "nx g omoospace:add-plugin"'],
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
  ['a limit that is no number', () => ['check', '--maxWarnings=few'], 'Give a whole number'],
  ['a broken profile', () => ['profile', film(profile('name: ['))], 'Omoospace.yml:1:'],
  ['the path of an unsaved scene', () => ['route', ''], 'The path is empty'],
  [
    'a path as a suffix',
    () => ['route', join(film(), 'SourceFiles/A.ma'), '--suffix=../B'],
    'cannot be a part',
  ],
  [
    'an export of no route',
    () => ['route', join(film(), 'SourceFiles/007.ma'), '--suffix=B'],
    'empty route',
  ],
  ['an export to nowhere', () => ['export', film()], '--out'],
])('exits with 2 and no stack for %s', async (_, args, message) => {
  const result = await omoospace(args());
  expect(result).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  expect(result.stderr).not.toMatch(/^\s+at /m);
});

it('exits from a diff with 1 for a damaged package, and for a difference only if asked', async () => {
  const [first, second] = ['a', 'b'].map((text) =>
    folderWith({ 'Package.yml': '', 'A.exr': text }),
  );
  const damaged = folderWith({ SHA256SUMS: `${'0'.repeat(64)}  A.exr` });
  const { status, stdout } = await omoospace(['diff', first, second, '--json']);
  expect([status, JSON.parse(stdout).changed]).toEqual([0, ['A.exr']]);
  expect((await omoospace(['diff', first, second, '--exitCode'])).status).toBe(1);
  expect((await omoospace(['diff', first, first, '--exitCode'])).status).toBe(0);
  expect((await omoospace(['diff', damaged, damaged])).status).toBe(1);
});

it.each([['route'], ['trace'], ['tree'], ['profile'], ['verify']])(
  '%s answers during a change that was cut off, and warns',
  async (command) => {
    const root = film({ '.omoospace/journal/0001.json': '{}', '.omoospace/journal/0001.log': '>' });
    const isOfFile = ['route', 'trace'].includes(command);
    const path = isOfFile ? join(root, 'SourceFiles/FilmA/SQ020_ModelB.blend') : root;
    expect(await omoospace([command, path])).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('Warning: A reorganisation was cut off'),
    });
  },
);
