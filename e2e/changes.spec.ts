import { statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { Studio } from './studio';

const studio = new Studio('reorganise');
const generate = (command) => studio.run(`nx g omoospace:${command}`);
const changes = () => studio.run('git status --porcelain');
const statOf = (path) => statSync(join(studio.root, 'Film', path));

beforeAll(() => {
  studio.withPlugin();
  for (const path of [
    'scenes/Crab_v1.hip',
    'scenes/Crab_Leg.hip',
    'scenes/red fish.hip',
    'out/Crab.fbx',
  ])
    studio.write(`Film/${path}`, path);
  studio.commit();
});

it('a folder is adopted and reorganised, and undo takes each step back', () => {
  expect([generate('adopt Film --move --dry-run'), changes()]).toEqual([
    expect.stringContaining('MOVE out/Crab.fbx -> Contents/Models/Crab.fbx'),
    '',
  ]);
  generate('adopt Film --move');
  truncateSync(join(studio.root, 'Film/SourceFiles/Crab_Leg.hip'), 3 * 2 ** 30);
  const { ino, mtimeMs, size } = statOf('SourceFiles/Crab_Leg.hip');

  generate('subspace Crab --collect --stripPrefix');
  expect(generate('rename Crab Sea/Lobster')).toContain('1 content without a source');
  generate('fix --baselined');
  generate('convert --to=lean');
  expect(statOf('Subspaces/Sea_Lobster/Leg.hip')).toMatchObject({ ino, mtimeMs, size });
  expect(studio.run('nx run Film:check')).not.toMatch(/name-case|baseline hides/);
  expect(studio.run('git status --porcelain --untracked-files=all')).not.toContain('journal');

  for (let step = 0; step < 5; step++) generate('undo');
  expect(statOf('scenes/Crab_Leg.hip')).toMatchObject({ ino, mtimeMs, size });
  studio.write('Film/scenes/Crab_Leg.hip', 'scenes/Crab_Leg.hip');
  expect([changes(), studio.has('Film/.omoospace')]).toEqual(['', false]);
});

it('a long dry run reaches a slow pipe whole', () => {
  const reader = 'node -e "setTimeout(() => process.stdin.pipe(process.stdout), 5000)"';
  const output = generate(
    `template series --name=Long --var=EPISODES=99 --var=SHOTS=20 --dry-run | ${reader}`,
  );
  expect(output).toContain('EP99/SQ020/SH0200/Subspace.yml');
});

it('after a kill the next generator says so, and undo restores the start', () => {
  generate('adopt Film');
  studio.write(
    'kill.cjs',
    `const fs = require('fs'), { renameSync } = fs;
    fs.renameSync = (from, to) => (renameSync(from, to), /Lobster/.test(to) && process.kill(process.pid, 'SIGKILL'));`,
  );
  studio.commit();
  studio.attempt('node --require ./kill.cjs node_modules/.bin/nx g omoospace:rename Crab Lobster');
  expect([changes(), studio.attempt('nx g omoospace:subspace Fish')]).toMatchObject([
    expect.stringContaining('Lobster'),
    {
      status: 1,
      output: expect.stringMatching(/was cut off.*omoospace:undo --project=Film.*\s*$/),
    },
  ]);
  expect(studio.attempt('nx run Film:check')).toMatchObject({
    status: 1,
    output: expect.stringContaining('change-unfinished'),
  });
  generate('undo --project=Film');
  expect(changes()).toBe('');
});

it('Ctrl-C rolls a rename back', () => {
  studio.write(
    'kill.cjs',
    `const fs = require('fs'), { renameSync } = fs;
    fs.renameSync = (from, to) => {
      renameSync(from, to);
      if (!/Lobster/.test(to)) return;
      process.kill(process.pid, 'SIGINT');
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100);
    };`,
  );
  studio.commit();
  const result = studio.attempt(
    'node --require ./kill.cjs node_modules/.bin/nx g omoospace:rename Crab Lobster',
  );
  expect([result, changes()]).toMatchObject([
    { status: 1, output: expect.stringContaining('It was interrupted. All was rolled back.') },
    '',
  ]);
});

describe('on a full disk', () => {
  const full = (command) =>
    studio.attempt(`node --require ./full.cjs node_modules/.bin/nx g ${command}`);

  beforeAll(() => {
    // The disk fills up half way through any write of a profile that names Ada.
    studio.write(
      'full.cjs',
      `const fs = require('fs'), { writeFileSync } = fs;
      const write = (path, text, options) => {
        const fails = /Omoospace\\.yml/.test(path) && String(text).includes('Ada');
        writeFileSync(path, fails ? text.slice(0, 9) : text, options);
        if (fails) throw Object.assign(new Error('ENOSPC'), { code: 'ENOSPC' });
      };
      fs.writeFileSync = write;
      fs.promises.writeFile = async (...args) => write(...args);`,
    );
    const generators = { crew: { factory: './crew.cjs', schema: './schema.json' } };
    studio.write('tools/own/generators.json', JSON.stringify({ generators }));
    studio.write('tools/own/schema.json', '{ "properties": {} }');
    studio.write(
      'tools/own/crew.cjs',
      `exports.default = async (tree) => {
        for (const name of ['Ada', 'Bo'])
          await require('omoospace').creatorGenerator(tree, { project: 'Film', name });
      };`,
    );
    studio.commit();
  });

  it.each([
    ['omoospace:creator Ada --project=Film', 1, 'the disk is full'],
    ['omoospace:creator Ada --project=Film --dry-run', 0, 'UPDATE Film/Omoospace.yml'],
    ['./tools/own/generators.json:crew', 1, 'ENOSPC'],
  ])('%s leaves the profile whole', (command, status, text) => {
    expect([full(command), changes()]).toMatchObject([
      { status, output: expect.stringContaining(text) },
      '',
    ]);
  });

  it("with room, another generator's calls build on each other", () => {
    studio.run('nx g ./tools/own/generators.json:crew');
    expect([studio.read('Film/Omoospace.yml'), changes()]).toEqual([
      expect.stringMatching(/Ada[^]*Bo/),
      ' M Film/Omoospace.yml\n',
    ]);
    expect([generate('undo --project=Film'), changes()]).toEqual([
      expect.stringContaining('Undid "creator Ada, creator Bo"'),
      '',
    ]);
  });
});

it('undo reverses what any generator has made, under Nx or the command', () => {
  studio.write('cut.csv', 'Sequence,Shot\nSQ010,SH0010\n');
  studio.commit();
  const commands = [
    ['nx g omoospace:workspace Short', 'workspace Short'],
    ['nx g omoospace:shots cut.csv --template=shot --project=Short', 'shots cut.csv'],
    ['omoospace process modeling --project=Short', 'process modeling'],
    ['nx g omoospace:package Cut --items=SourceFiles --project=Short', 'package Cut'],
  ];
  for (const [line] of commands) expect(studio.run(line)).toMatch(/^(CREATE|UPDATE) Short/m);
  for (const [, name] of commands.reverse())
    expect(studio.run('omoospace undo --project=Short')).toContain(`Undid "${name}"`);
  expect([changes(), studio.has('Short')]).toEqual(['', false]);
});

it('templates fill a workspace and its subspaces, with values as they were typed', () => {
  generate('workspace "my show" --template=series --var=EPISODES=1 --description=1.10');
  studio.write(
    'tools/omoospace/templates/shot_dirs/Cut.xml',
    `<folder name="$SHOTNAME;"><folder name="Compositing" id="compositions"/>
      <file name="Note.txt"><create parse="true">$ROUTE; $OMOOSPACE_DESCRIPTION; $A; $B; $format_width;</create></file>
    </folder>`,
  );
  generate(
    'subspace SH0900 --project=MyShow --parent=EP01_SQ010 --template=cut --var=A=1,b=c --var B=007 --format=PAL',
  );
  const shot = 'MyShow/SourceFiles/002-Production/EP01/SQ010/SH0900';
  expect(studio.read(`${shot}/Note.txt`)).toBe('EP01_SQ010_SH0900 1.10 1,b=c 007 720\n');
  expect(studio.run(`omoospace path compositions ${shot}`).trim()).toBe(
    join(studio.root, shot, 'Compositing'),
  );

  studio.write('shots.csv', 'Name;Title\r\nSH1;One\r\nSH2;Two\r\n');
  generate('template shot --project=MyShow --into=episodes --csv=shots.csv');
  expect(studio.run('nx run MyShow:check --maxWarnings=0')).toContain('No findings');
  expect(studio.run('omoospace template validate')).toContain('Cut.xml is valid (epp)');
});

it('a folder becomes a template, and an image and a database are made', () => {
  studio.write(
    'kit.xml',
    '<folder name="Kit"><file name="a.png" generate="image"/><file name="a.jpg" generate="image"/><file name="a.db" generate="sqlite">CREATE TABLE t (a);</file></folder>',
  );
  expect([generate('template kit.xml --dry-run'), studio.has('Kit')]).toEqual([
    expect.stringContaining('CREATE Kit/a.db'),
    false,
  ]);
  generate('template kit.xml');
  generate('template-from Kit');
  generate('template kit --name=Copy');
  expect([studio.run('diff -r Kit Copy'), studio.read('Copy/a.db').slice(0, 13)]).toEqual([
    '',
    'SQLite format',
  ]);
});
