// What holds for every command. The tables come from the program, so a new command is in them.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { capitalised } from '@omoospace/core/base';
import { folderWith, LFS_POINTER, put, snapshot, under } from '@omoospace/core/testing';
import { blendWith } from '@omoospace/formats/testing';
import { GENERATORS } from '@omoospace/generators';
import { add, commanding } from '@omoospace/plugin-host/testing';
import { omoospace } from '../testing';
import { GROUPS } from './help/groups';
import { typedNameOf } from './invocation/typed-name';
import { createProgram } from './program';

/** A call of each command, from the top of a workspace, and fields of the JSON that it prints. */
const CALLS = {
  route: ['SourceFiles/Crab_v002.blend', [{ route: 'Crab' }]],
  trace: ['Contents/Images/Crab_v001.png', { kind: 'content' }],
  affected: ['', { affected: [] }],
  tree: ['Crab', { subspaces: [{ route: 'Crab' }] }],
  latest: ['Crab', { sources: [{ path: 'SourceFiles/Crab_v002.blend' }] }],
  profile: ['', { name: 'Film' }],
  check: ['', { summary: { passed: true } }],
  links: ['', { summary: { scenes: 2 } }],
  outdated: ['', { outdated: [{ newest: 'v002' }] }],
  build: ['--dry-run', { jobs: [{ step: 'copy' }] }],
  review: ['--dry-run', { clips: [{ shot: 'SH0010' }] }],
  report: ['', { path: expect.stringMatching(/dist.Film.report.html$/), errors: 0 }],
  export: ['--dry-run', [{ name: 'Crabs', status: 'planned' }]],
  verify: ['dist/Film/Crabs-1.zip', [{ passed: true }]],
  diff: ['dist/Film/Crabs-1.zip dist/Film/Crabs-1.zip', { same: true }],
  'template list': ['', expect.arrayContaining([expect.objectContaining({ name: 'shot' })])],
  'template show': ['shot', { dialect: expect.any(String) }],
  'template validate': ['shot', [{ template: 'shot', valid: true, warnings: [] }]],
  path: ['shots', { id: 'shots', path: expect.stringMatching(/Film.SourceFiles$/) }],
  'plugin list': ['', [{ name: 'greet' }]],
  'plugin validate': ['greet', { name: 'greet', version: '1.0.0' }],
  'plugin run': ['greet', { result: { to: 'all' } }],
  'plugin docs': ['greet', { markdown: expect.stringContaining('greet') }],
  'plugin pack': ['greet --out=dist', { path: expect.stringMatching(/greet.tgz$/) }],
  fingerprint: ['', { fingerprint: expect.stringMatching(/^\w{64}$/) }],
  completion: ['bash', { shell: 'bash', script: expect.stringContaining('__complete') }],
};

/** A call of each generator, and one of the changes that it makes. */
const CHANGES = {
  workspace: ['Short', 'create', 'Omoospace.yml'],
  subspace: ['Eel', 'create', 'SourceFiles/Eel/Subspace.yml'],
  shots: ['shots.csv', 'create', 'SourceFiles/SH0020/Subspace.yml'],
  process: ['modeling', 'create', 'SourceFiles/001-Modeling/.gitkeep'],
  'content-type': ['models', 'create', 'Contents/Models/.gitkeep'],
  package: ['More --items=Contents/Images', 'update', 'Omoospace.yml'],
  'build-step': ['frames --recipe=render --scenes=SourceFiles/*.blend', 'update', 'Omoospace.yml'],
  creator: ['Me', 'update', 'Omoospace.yml'],
  software: ['Blender', 'update', 'Omoospace.yml'],
  work: ['Poster --items=Images', 'update', 'Omoospace.yml'],
  import: ['dist/Film/Crabs-1.zip', 'create', 'ExternalData/Crabs'],
  link: ['Old', 'create', 'ExternalData/Old'],
  rename: ['Crab Eel', 'move', 'SourceFiles/Crab_v002.blend', 'SourceFiles/Eel_v002.blend'],
  fix: ['--baselined', 'move', 'SourceFiles/a b.txt', 'SourceFiles/AB.txt'],
  relink: [
    '--from=Contents/Images/Crab_v001.png --to=Contents/Images/Crab_v002.png',
    'relink',
    'SourceFiles/Crab_v002.blend',
  ],
  adopt: ['Old', 'create', 'Omoospace.yml'],
  convert: ['--to=lean', 'update', 'Omoospace.yml'],
  undo: ['', 'update', 'Omoospace.yml'],
  'version-up': [
    'SourceFiles/Crab_v002.blend',
    'copy',
    'SourceFiles/Crab_v002.blend',
    'SourceFiles/Crab_v003.blend',
  ],
  update: ['', 'copy', 'SourceFiles/Crab_v002.blend', 'SourceFiles/Crab_v003.blend'],
  receive: ['Returned', 'create', 'Contents/Images/Crab_Eye.png'],
  clean: ['--kind=versions --keep=1 --yes', 'trash', 'SourceFiles/Crab_v001.blend'],
  'template apply': [
    'shot --name=SH0030 --directory=Film/SourceFiles',
    'create',
    'SourceFiles/SH0030/Subspace.yml',
  ],
  'template-from': ['Old', 'create', 'tools/omoospace/templates/Old.xml'],
};
/** For these, `--project` stands in for an argument. */
const WITH_PROJECT = {
  workspace: '--project=Short',
  adopt: '--project=Old',
  'template apply': 'shot --name=SH0030 --directory=SourceFiles --project=Film',
};
/** They run until they are stopped. */
const SERVERS = ['mcp', 'template edit'];

const PROFILE = `name: Film
packages: [{ name: Crabs, version: 1, items: [Contents/Images] }]
build: { copy: { scenes: SourceFiles/Crab*.blend, run: [cp, '{scene}', '{out}'], to: 'Contents/Copies/{route}.bin' } }
`;

async function run(cwd, line, terminal = {}) {
  const result = await omoospace(line.split(' ').filter(Boolean), { cwd, ...terminal });
  if (result.status !== 0) throw new Error(`${line}: ${result.stdout}${result.stderr}`);
  return result;
}

let original;
beforeAll(async () => {
  process.env.TERM = 'xterm';
  original = folderWith(
    { 'nx.json': '{}', 'shots.csv': 'Shot,Frames\nSH0020,9\n', 'Old/Notes.txt': 'a' },
    under('Film', {
      'Omoospace.yml': PROFILE,
      '.omoospace/ids.json': '{"formatVersion":1,"ids":{"shots":"SourceFiles"}}',
      'SourceFiles/Crab_v001.blend': blendWith(),
      'SourceFiles/Crab_v002.blend': blendWith('//../Contents/Images/Crab_v001.png'),
      'SourceFiles/SH0010/Subspace.yml': 'frames: 9\nrate: 24\n',
      'SourceFiles/a b.txt': '',
      'Contents/Images/Crab_v001.png': 'a',
      'Contents/Images/Crab_v002.png': 'b',
      'ExternalData/.gitkeep': '',
    }),
  );
  await add(original, commanding('greet', "return { to: 'all' };"));
  await run(original, 'check Film --updateBaseline');
  await run(original, 'export Film');
  await run(original, 'export Film --format=dir --out=.');
  fs.renameSync(join(original, 'Crabs-1'), join(original, 'Returned'));
  put(original, { 'Returned/Contents/Images/Crab_Eye.png': 'c' });
  await run(original, 'creator You --project=Film');
  for (const words of [
    'init -qb main',
    'add -A',
    '-c user.name=a -c user.email=a@example.com commit -qm Save',
  ])
    execFileSync('git', words.split(' '), { cwd: original });
});

function workspace(...more) {
  const top = folderWith();
  fs.cpSync(original, top, { recursive: true });
  return put(top, more);
}
const OTHER = under('Other', ['Omoospace.yml', 'SourceFiles/Eel.txt', 'Contents/']);

const NAMES = [...Object.keys(CALLS), ...Object.keys(CHANGES), ...SERVERS];
const newProgram = () => createProgram({ stdout: { write() {} }, stderr: { write() {} }, env: {} });
const leavesOf = (parent) =>
  parent.commands.flatMap((each) => (each.commands.length > 0 ? leavesOf(each) : each));
const commandNamed = async (name) =>
  leavesOf(await newProgram()).find((each) => typedNameOf(each) === name);

it('the tables have every command, and the help has each in one group', async () => {
  const program = await newProgram();
  expect([...NAMES, '__complete'].sort()).toEqual(leavesOf(program).map(typedNameOf).sort());
  expect(Object.keys(CHANGES)).toHaveLength(Object.keys(GENERATORS).length);
  const visible = program.createHelp().visibleCommands(program);
  expect(GROUPS.flatMap(({ commands }) => commands).sort()).toEqual(
    visible.map((each) => each.name()).sort(),
  );
  const { stdout } = await omoospace(['--help']);
  expect(stdout).toMatch(/^An omoospace is [^]*Start with[^]*Usage:/);
  for (const command of visible)
    expect(stdout).toMatch(new RegExp(`^  ${command.name()} +[a-z]`, 'm'));
});

describe.each(NAMES)('%s', (name) => {
  it('has the common flags in its help', async () => {
    const { stdout } = await omoospace([...name.split(' '), '--help']);
    for (const flag of ['-p, --project', '--json', '--verbose'])
      expect(stdout).toContain(`  ${flag} `);
  });

  it('has examples, whose flags it knows', async () => {
    const { stdout } = await omoospace([...name.split(' '), '--help']);
    const [, examples] = stdout.split('\nExamples:\n');
    expect(examples).toContain(`\n  omoospace ${name.replace(' apply', '')}`);
    const flags =
      examples
        .match(/^ {2}omoospace .*/gm)
        .join(' ')
        .match(/(?<= )--[\w-]+/g) ?? [];
    const known = (await commandNamed(name)).options.map(({ long }) => long);
    expect(
      flags.filter((flag) => !known.includes(flag) && !known.includes(flag.replace('no-', ''))),
    ).toEqual([]);
  });

  it('takes each flag in both spellings, and each switch on and off', async () => {
    for (const option of (await commandNamed(name)).options) {
      const key = option.attributeName();
      const parsed = async (...words) => {
        const command = await commandNamed(name);
        expect(command.parseOptions(words)).toEqual({ operands: [], unknown: [] });
        return command.opts()[key];
      };
      for (const flag of new Set([key, key.replace(/[A-Z]/g, (big) => `-${big.toLowerCase()}`)])) {
        if (option.required) {
          const value = option.argChoices?.[0] ?? '1';
          const expected = await parsed(option.long, value);
          expect([await parsed(`--${flag}`, value), await parsed(`--${flag}=${value}`)]).toEqual([
            expected,
            expected,
          ]);
        } else {
          for (const on of [`--${flag}`, `--${flag}=true`]) expect(await parsed(on)).toBe(true);
          for (const off of [`--no-${flag}`, `--no${capitalised(key)}`, `--${flag}=false`])
            expect(await parsed(`--${flag}`, off)).toBe(false);
        }
      }
    }
  });
});

it.each([
  [['--suffix', '--dry-run'], { suffix: ['--dry-run'] }, []],
  [['--', '--json=false'], {}, ['--json=false']],
])('leaves a value or an argument as it is in %j', async (words, options, operands) => {
  const command = await commandNamed('route');
  expect([command.parseOptions(words).operands, command.opts()]).toEqual([operands, options]);
});

describe.each([
  ['the only project', [], (_, args) => args],
  ['--project', OTHER, (name, args) => WITH_PROJECT[name] ?? `${args} --project=Film`],
])('finds %s, and prints JSON alone:', (_, more, lineOf) => {
  it.each(Object.entries(CALLS))('%s', async (name, [args, expected]) => {
    const { stdout } = await run(workspace(more), `${name} ${lineOf(name, args)} --json`, {
      isTTY: true,
    });
    expect({ json: JSON.parse(stdout) }).toMatchObject({ json: expected });
  });

  it.each(Object.entries(CHANGES))('%s', async (name, [args, action, path, to]) => {
    const top = workspace(more);
    const line = `${name} ${lineOf(name, args)} --json`;
    const planned = JSON.parse((await run(top, `${line} --dry-run`)).stdout);
    expect(planned).toMatchObject({
      applied: false,
      messages: expect.any(Array),
      warnings: expect.any(Array),
    });
    expect(planned.changes).toContainEqual({ action, path, to });
    const made = JSON.parse((await run(top, line, { isTTY: true })).stdout);
    expect(made).toMatchObject({ applied: true, changes: planned.changes });
    expect(fs.existsSync(join(made.root, to ?? path))).toBe(action !== 'trash');
  });
});

it.each(Object.entries(CHANGES))('%s colours its changes at a terminal', async (name, [args]) => {
  const { stdout, stderr } = await run(workspace(), `${name} ${args} --dry-run`, { isTTY: true });
  // eslint-disable-next-line no-control-regex -- A colour starts with Escape.
  expect(stdout + stderr).toMatch(/\u001b\[3\dm[A-Z]+\u001b\[0m /);
});

it.each(
  Object.entries({ ...CALLS, ...CHANGES }).filter(
    ([name]) => !/^(workspace|adopt|completion)$/.test(name),
  ),
)('%s refuses a project that is not there', async (name, [args]) => {
  const words = `${name} ${args} --project=Flim`.split(' ').filter(Boolean);
  expect(await omoospace(words, { cwd: workspace() })).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('Did you mean Film?'),
  });
});

describe('the project', () => {
  it.each([
    ['check', 'several omoospaces, so --project is needed. Choose from Film, Other.'],
    ['check Film --project=Other', 'both give the omoospace'],
    ['trace ../Eel.blend --project=Film', 'is outside'],
    ['adopt Old --project=Film', 'given already'],
    ['check Film --json --format=junit', 'two formats'],
  ])('is not guessed for "%s"', async (line, message) => {
    expect(await omoospace(line.split(' '), { cwd: workspace(OTHER) })).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  });

  it('is named where the working directory is another folder of the workspace', async () => {
    expect((await run(join(workspace(), 'Old'), 'check')).stderr).toContain('Using Film');
  });

  it('is not an import of a project that has lost its profile', async () => {
    const cwd = folderWith(under('ExternalData', OTHER));
    expect(await omoospace(['check'], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('is in no omoospace'),
    });
  });

  it('is found below a folder with no Nx, which says so', async () => {
    const nas = folderWith(under('shows', OTHER));
    for (const line of ['tree', 'fix'])
      expect((await run(nas, line)).stderr).toBe(
        'Using shows/Other, the only omoospace in this folder.\n',
      );
    put(nas, 'Film/Omoospace.yml');
    expect((await omoospace(['fix'], { cwd: nas })).stderr).toContain(
      'Choose from Film, shows/Other.',
    );
    expect((await run(nas, 'tree --project=Other')).stdout).toContain('Eel');
  });
});

describe('warnings go to stderr:', () => {
  const template = { 'odd.xml': '<folder name="A"><file name="a.png" url=""/></folder>' };
  it.each([
    ['rename Crab Eel --contents --no-relink', {}, 'These links will break'],
    ['version-up SourceFiles/Crab_v001.blend', {}, 'is a later version'],
    ['clean --keep=1', {}, '--keep counts only'],
    ['template odd.xml', template, 'odd.xml:1'],
    ['template show odd.xml', template, 'odd.xml:1'],
    ['template validate odd.xml', template, 'odd.xml:1'],
    ['export', { 'Film/Contents/Images/Crab_Fin.png': 'd' }, 'replaced a different package'],
    ['diff Returned Returned', {}, 'checksums'],
    [
      'tree',
      { 'Film/SourceFiles/SH0010/Subspace.yml': 'name: [' },
      'SH0010/Subspace.yml:1 could not be read',
    ],
  ])('%s', async (line, files, warning) => {
    const cwd = () => workspace(files);
    const plain = await omoospace(line.split(' '), { cwd: cwd() });
    expect(plain.stdout).not.toContain(warning);
    const json = await omoospace([...line.split(' '), '--json'], { cwd: cwd() });
    for (const { stderr } of [plain, json]) expect(stderr).toContain(warning);
    expect(JSON.parse(json.stdout)).toEqual(expect.any(Object));
  });
});

it('a change that is refused says why in its JSON', async () => {
  const top = workspace({ 'Film/SourceFiles/Sea.blend': LFS_POINTER });
  const before = snapshot(join(top, 'Film/SourceFiles'));
  const { status, stdout, stderr } = await omoospace(
    ['rename', 'Crab', 'Eel', '--contents', '--json'],
    { cwd: top },
  );
  expect([status, JSON.parse(stdout)]).toMatchObject([
    1,
    { applied: false, changes: [], error: { code: 'broken-link' } },
  ]);
  expect(stderr).toContain('These cannot be read');
  expect(snapshot(join(top, 'Film/SourceFiles'))).toEqual(before);
});

it.each(['check', 'links'])('%s --json prints JSON also with --outputFile', async (name) => {
  const top = workspace();
  const { stdout } = await run(top, `${name} --json --outputFile=found.json`);
  expect(JSON.parse(stdout).summary.passed).toBe(true);
  expect(fs.readFileSync(join(top, 'found.json'), 'utf8')).toBe(stdout);
});

describe('with many scenes,', () => {
  const letters = (index) => [...String(index)].map((digit) => 'abcdefghij'[digit]).join('');
  const many = (nameOf = (part) => `Crab_Part${part}`) =>
    workspace(
      Object.fromEntries(
        Array.from({ length: 60 }, (_, index) => [
          `Film/SourceFiles/${nameOf(letters(index))}.blend`,
          blendWith('//../Contents/Images/Crab_v001.png'),
        ]),
      ),
    );

  it.each([
    ['rename Crab Eel --contents --relink', /^RELINK Source/gm],
    ['rename Crab Eel', /^MOVE Source/gm],
    ['update', /^RELINK /gm],
    ['outdated', /Crab_Part/g],
    ['trace Contents/Images/Crab_v001.png', /^ {2}SourceFiles/gm],
    ['build --check', /^STALE /gm],
    ['check', /^ {2}SourceFiles/gm, (part) => `crab ${part}`],
  ])('"%s" sums up, and lists all with --verbose', async (line, item, nameOf = undefined) => {
    const printed = async (...more) =>
      (await omoospace([...line.split(' '), ...more], { cwd: many(nameOf) })).stdout;
    const short = await printed();
    expect(short).toMatch(/and 4\d more, which --/);
    expect(short.match(item).length).toBeLessThan(25);
    expect((await printed('--verbose')).match(item).length).toBeGreaterThanOrEqual(60);
  });

  it('a build sums up the jobs that cannot start', async () => {
    const printed = async (...more) => {
      const cwd = many();
      fs.rmSync(join(cwd, 'Film/Contents/Images/Crab_v001.png'));
      return (await omoospace(['build', ...more], { cwd })).stdout;
    };
    const short = await printed();
    expect(short.match(/^FAILED /gm)).toHaveLength(50);
    expect(short).toContain('and 11 more, which --verbose lists\n61 jobs failed.');
    expect((await printed('--verbose')).match(/^FAILED /gm)).toHaveLength(61);
  });

  it('a dry run lists every change, and a run every link that it breaks', async () => {
    expect((await run(many(), 'rename Crab Eel --dry-run')).stdout.match(/^MOVE /gm)).toHaveLength(
      62,
    );
    const { stderr } = await run(many(), 'rename Crab Eel --contents --no-relink');
    expect(stderr.match(/ names Contents/g)).toHaveLength(61);
  });

  it('each long step shows progress, only at a terminal, and wipes it', async () => {
    const top = many();
    for (const [line, ...steps] of [
      ['links', 'Listing folders: 0', 'Reading scenes: 0 of 62'],
      [
        'rename Crab Eel --contents --relink',
        'Searching files',
        'Trying the new links: 0 of 61',
        'Making changes: 0 of',
      ],
      ['undo', 'Taking changes back: 0 of'],
      ['build -d', 'Finding outputs: 0 of 61', 'Checking jobs: 0 of 61'],
      [`relink ${CHANGES.relink[0]}`, 'Trying the new links', 'Making changes'],
    ]) {
      const { stdout, stderr } = await run(top, line, { isTTY: true });
      for (const step of steps) expect(stderr).toContain(`\r\u001b[K${step}`);
      expect([stdout.includes('\r'), stderr.endsWith('\r\u001b[K')]).toEqual([false, true]);
    }
    expect((await run(top, 'undo')).stderr).toBe('');
  });
});
