import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { join } from 'node:path';
import { realDisk, thisProcess } from '@omoospace/core/disk';
import { readOmoospace } from '@omoospace/core/model';
import {
  classic,
  expectRefusal,
  folderWith,
  inSources,
  profile,
  put,
  snapshot,
} from '@omoospace/core/testing';
import { assertNoUnfinishedChange, Draft } from '@omoospace/journal';
import { movedIn, rename, run, tagged, undo } from '../../testing';
import { planRename } from '../plan/rename';
import { planWith } from '../plan/reorganisation';

afterEach(() => jest.restoreAllMocks());

const film = () =>
  classic(
    profile('packages: [{ name: A, version: 1, items: [SourceFiles/Crab.hip] }]\n'),
    tagged(inSources('Crab.hip', 'Crab_Leg.hip', 'Crab_Tail.hip')),
  );
const planned = async (root) =>
  planRename(await readOmoospace(root), { route: 'Crab', newRoute: 'Lobster' });

function failRenames(code, when) {
  const { renameSync } = fs;
  jest.spyOn(fs, 'renameSync').mockImplementation((from, to) => {
    if (when(from, to)) throw Object.assign(new Error(code), { code });
    renameSync(from, to);
  });
}

it.each([
  ['a swap', { A: 'B', B: 'A' }],
  ['a ring', { A: 'B', B: 'C', C: 'A' }],
  ['a chain', { A: 'B', B: 'C', C: 'D' }],
  ['a change of case', { A: 'a', B: 'b' }],
  ['a swap in another case', { A: 'b', B: 'a' }],
  ['a file into a folder of its own name', { A: 'A/A' }],
])('makes %s, also where the disk ignores case', async (_, moves) => {
  const root = folderWith(tagged('A', 'B', 'C'));
  const before = snapshot(root);
  // As such a disk would, this takes any spelling of a name for the name.
  failRenames('EEXIST', (_, to) =>
    fs
      .readdirSync(join(to, '..'))
      .some((name) => to.toLowerCase().endsWith(`/${name.toLowerCase()}`)),
  );
  const draft = new Draft(realDisk, root);
  draft.move(
    Object.entries(moves).map(([from, to]) => ({
      from,
      folder: to.slice(0, -2),
      name: to.slice(-1),
    })),
  );
  await run(planWith(draft, 'test', []));
  expect(movedIn(root)).toEqual(moves);
  await undo(root);
  expect(snapshot(root)).toEqual(before);
});

it('turns two folders inside out', async () => {
  const root = folderWith(tagged('A/a', 'A/B/b'));
  const draft = new Draft(realDisk, root);
  draft.move([
    { from: 'A', folder: 'B', name: 'A' },
    { from: 'A/B', folder: '', name: 'B' },
  ]);
  await run(planWith(draft, 'test', []));
  expect(movedIn(root)).toEqual({ 'A/a': 'B/A/a', 'A/B/b': 'B/b' });
});

describe('a failure rolls back', () => {
  it('where a file is in use', () => {
    const root = film();
    failRenames('EBUSY', (from) => from.endsWith('Crab_Tail.hip'));
    return expectRefusal(
      root,
      () => rename(root, 'Crab', 'Lobster'),
      'it is in use. All was rolled back.',
    );
  });

  it.each([
    [
      'a file was saved to a new name',
      { 'SourceFiles/Lobster_Tail.hip': 'new' },
      'something is there now',
    ],
    ['the profile was edited', profile('name: B'), 'has changed meanwhile'],
  ])('where %s after the plan', async (_, change, message) => {
    const root = film();
    const plan = await planned(root);
    await expectRefusal(put(root, change), () => run(plan), message);
  });

  it('its text edits too', async () => {
    const root = put(film(), { '.gitignore': '/SourceFiles/Crab.hip' });
    const plan = await planned(root);
    await expectRefusal(
      put(root, { '.gitignore': 'edited' }),
      () => run(plan),
      'All was rolled back.',
    );
  });

  it('or else leaves the rest to undo', async () => {
    const root = film();
    const before = snapshot(root);
    failRenames('EIO', (from) => /(Crab_Tail|Lobster)\.hip$/.test(from));
    await expect(rename(root, 'Crab', 'Lobster')).rejects.toThrow('Rolling back failed too');
    jest.restoreAllMocks();
    expect(() => assertNoUnfinishedChange(root)).toThrow('"rename Crab Lobster" was cut off');
    await undo(root);
    expect(snapshot(root)).toEqual(before);
  });
});

describe('a file that appears at the last instant', () => {
  const LONG = 'L'.repeat(245);

  it.each(['Lobster', LONG])('at the new name is never replaced (%#)', async (name) => {
    for (const call of ['renameSync', 'linkSync']) {
      const root = classic(tagged('SourceFiles/Crab.c4d'));
      const target = `SourceFiles/${name}.c4d`;
      const real = fs[call];
      jest.spyOn(fs, call).mockImplementation((from, to) => {
        if (to.includes(name.slice(0, 7))) put(root, { [target]: 'mine' });
        real(from, to);
      });
      const expected = { ...snapshot(root), [target]: 'mine' };
      await expect(rename(root, 'Crab', name)).rejects.toThrow('something is there now');
      jest.restoreAllMocks();
      expect(snapshot(root)).toEqual(expected);
    }
  });

  it('at the old name stays', async () => {
    const root = classic(tagged('SourceFiles/Crab.txt'));
    const { linkSync } = fs;
    jest.spyOn(fs, 'linkSync').mockImplementation((from, to) => {
      linkSync(from, to);
      put(root, { 'SourceFiles/Crab.txt': 'mine' });
    });
    await rename(root, 'Crab', 'Lobster');
    expect(snapshot(join(root, 'SourceFiles'))).toEqual({
      'Crab.txt': 'mine',
      'Lobster.txt': '@SourceFiles/Crab.txt',
    });
  });
});

describe('across devices', () => {
  const across = () => failRenames('EXDEV', (_, to) => to.endsWith('.moving'));

  it('it copies, and keeps the times', async () => {
    const root = film();
    fs.utimesSync(join(root, 'SourceFiles/Crab.hip'), 5, 5);
    const before = snapshot(root);
    across();
    await rename(root, 'Crab', 'Lobster');
    expect(fs.statSync(join(root, 'SourceFiles/Lobster.hip')).mtimeMs).toBe(5000);
    await undo(root);
    expect(snapshot(root)).toEqual(before);
  });

  it('the copy is flushed before the original goes, in the one way that Windows allows', async () => {
    const root = film();
    const writable = new Map();
    const flushed = [];
    const { openSync } = fs;
    across();
    jest.spyOn(fs, 'openSync').mockImplementation((path, flags, ...rest) => {
      const file = openSync(path, flags, ...rest);
      writable.set(file, flags === 'r+' && path);
      return file;
    });
    jest.spyOn(fs, 'fsyncSync').mockImplementation((file) => {
      if (/Lobster\.hip/.test(writable.get(file)))
        flushed.push(fs.existsSync(join(root, 'SourceFiles/Crab.hip')));
    });
    await rename(root, 'Crab', 'Lobster');
    expect(flushed).toEqual([true]);
  });

  it('a copy that differs leaves the original', () => {
    const root = film();
    across();
    jest.spyOn(fs, 'copyFileSync').mockImplementation((_, to) => fs.writeFileSync(to, 'rot'));
    return expectRefusal(root, () => rename(root, 'Crab', 'Lobster'), 'differs from it');
  });
});

describe('undo', () => {
  it('reverses the last, then the one before, and keeps what was saved since', async () => {
    const root = film();
    const before = snapshot(root);
    await rename(root, 'Crab', 'Lobster');
    await rename(root, 'Lobster', 'Sea_Prawn');
    put(root, { 'SourceFiles/Sea_Prawn.hip': 'saved again' });
    expect(await undo(root)).toContain('Undid "rename Lobster Sea_Prawn"');
    await undo(root);
    expect(snapshot(root)).toEqual({ ...before, 'SourceFiles/Crab.hip': 'saved again' });
    await expectRefusal(root, () => undo(root), 'nothing to undo');
  });

  it.each([
    [(root) => put(root, 'SourceFiles/Sea/Crab.hip'), 'SourceFiles/Sea/Crab.hip is in the way'],
    [
      (root) => fs.rmSync(join(root, 'SourceFiles/Land_Crab.hip')),
      'SourceFiles/Land_Crab.hip is gone',
    ],
    [
      (root) => fs.rmSync(join(root, 'SourceFiles/Sea'), { recursive: true }),
      'SourceFiles/Sea is gone',
    ],
    [(root) => put(root, profile('name: B')), 'Omoospace.yml has been edited since'],
    [
      (root) => put(root, 'SourceFiles/Rigging/New.hip'),
      'Rigging/New.hip would be left without its folder',
    ],
    [(root) => put(root, { '.omoospace/journal/0001.json': '{' }), 'is damaged'],
    [
      (root) => put(root, { '.omoospace/journal/0001.json': '{"formatVersion":4}' }),
      'Update omoospace',
    ],
    [
      (root) =>
        put(root, {
          '.omoospace/journal/0001.json': JSON.stringify({
            command: '',
            steps: Array(9).fill({ do: 'move', from: '../a', to: 'b' }),
          }),
        }),
      'is damaged',
    ],
  ])('refuses a later change, case %#, until it is forgotten', async (change, message) => {
    const root = classic(
      profile('packages: [{ name: A, version: 1, subspaces: [Sea_Crab] }]'),
      inSources('Sea/Subspace.yml', 'Sea/Crab.hip', 'Sea/Rigging/Crab.ma'),
    );
    await rename(root, 'Sea_Crab', 'Land_Crab');
    change(root);
    await expectRefusal(root, () => undo(root), message);
    await undo(root, { forget: true });
    await expectRefusal(root, () => undo(root), 'nothing to undo');
  });

  it('reads a journal of format 1', async () => {
    const root = folderWith(
      {
        'New/B': 'file',
        'Omoospace.yml': 'b',
        'New/.DS_Store': '',
        '.omoospace/journal/0001.log': '>+++.',
      },
      {
        '.omoospace/journal/0001.json':
          '{"formatVersion":1,"command":"fix","steps":[{"do":"make-folder","path":"New"},{"do":"move","from":"A","to":"New/B"},{"do":"write","path":"Omoospace.yml","before":"YQ==","after":"Yg=="}]}',
      },
    );
    await undo(root);
    expect(snapshot(root)).toEqual({ A: 'file', 'Omoospace.yml': 'a' });
  });
});

describe('the lock', () => {
  it('keeps two runs apart', async () => {
    const root = film();
    const results = await Promise.allSettled([await planned(root), await planned(root)].map(run));
    expect(results).toMatchObject([
      { status: 'fulfilled' },
      { reason: { message: expect.stringContaining('Another run') } },
    ]);
  });

  it('holds while its process lives, and is then taken over', async () => {
    const other = spawn(process.execPath, ['-e', 'process.stdin.resume()']);
    const lock = `.omoospace/journal/${thisProcess().replace(/\d+$/, other.pid)}.lock`;
    const root = put(film(), lock);
    try {
      await expectRefusal(root, () => rename(root, 'Crab', 'Lobster'), 'Another run');
    } finally {
      other.stdin.end();
    }
    await once(other, 'exit');
    await rename(root, 'Crab', 'Lobster');
    expect([snapshot(root)[lock], snapshot(root)['.omoospace/journal/.gitignore']]).toEqual([
      undefined,
      '*\n',
    ]);
  });
});
