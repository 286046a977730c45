import { statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { Studio } from './studio';

const studio = new Studio('reorganise');
const generate = (command) => studio.run(`nx g omoospace:${command}`);
const changes = () => studio.run('git status --porcelain');
const statOf = (path) => statSync(join(studio.root, 'Film', path));

beforeAll(() => {
  studio.installNx(24).run('nx add omoospace');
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
  generate('undo --project=Film');
  expect(changes()).toBe('');
});
