// A kill, a full disk and a save by the artist, each at every step of a rewrite and of its undo.
import fs from 'node:fs';
import { join } from 'node:path';
import { snapshot } from '@omoospace/core/testing';
import { isKilledAt } from '@omoospace/core/testing/kill';
import { blendWith } from '@omoospace/formats/testing';
import { readScene } from '@omoospace/graph';
import { rename, undo } from '../../testing';
import { film, SHOT, workIn } from '../../testing/film';

afterEach(() => jest.restoreAllMocks());

const change = (root) => rename(root, 'Crab', 'Film/Crab', { relink: true });
const undoAll = (root) =>
  undo(root).catch(({ message }) => expect(message).toContain('nothing to undo'));

const WRITES = [
  'write',
  'writeSync',
  'writeFileSync',
  'copyFileSync',
  'linkSync',
  'mkdirSync',
  'fsyncSync',
];
const STEPS = [...WRITES, 'renameSync', 'unlinkSync', 'rmSync', 'utimesSync'];

/** Runs `act` just before the `nth` of these calls. */
function at(nth, names, act) {
  const state = { left: nth };
  for (const name of names) {
    const call = fs[name];
    jest.spyOn(fs, name).mockImplementation((...args) => {
      if (--state.left === 0) act();
      return call(...args);
    });
  }
  return state;
}

describe.each([
  [
    'a rename',
    async () => {},
    change,
    `const omoospace = await product.readOmoospace(root);
     await (await product.planRename(omoospace, { route: 'Crab', newRoute: 'Film/Crab', relink: true })).finish({});`,
  ],
  ['its undo', change, undo, 'await (await product.planUndo(root)).finish({});'],
])('during %s', (_, prepare, act, script) => {
  const start = snapshot(film());

  it('a kill loses nothing', async () => {
    let step = 1;
    for (; ; step++) {
      const root = film();
      await prepare(root);
      const program = `const root = ${JSON.stringify(root)}; ${script}`;
      if (!isKilledAt(join(__dirname, '../index'), step, program)) break;
      await undoAll(root);
      expect([step, workIn(root)]).toEqual([step, start]);
    }
    expect(step).toBeGreaterThan(12);
  });

  it('a full disk loses nothing, and is named', async () => {
    const said = new Set();
    for (let nth = 1, state; !state || state.left <= 0; nth++) {
      const root = film();
      await prepare(root);
      state = at(nth, WRITES, () => {
        throw Object.assign(new Error('ENOSPC'), { code: 'ENOSPC', syscall: 'write' });
      });
      await act(root).catch(({ name, message }) =>
        said.add(`${name} ${/full|space/.test(message)}`),
      );
      jest.restoreAllMocks();
      await undoAll(root);
      expect([nth, workIn(root)]).toEqual([nth, start]);
    }
    expect([...said]).toEqual(['OmoospaceError true']);
  });

  it.each([
    ['over the file', (path, bytes) => fs.writeFileSync(path, bytes)],
    [
      'as Blender does, through another name',
      (path, bytes) => (fs.writeFileSync(`${path}@`, bytes), fs.renameSync(`${path}@`, path)),
    ],
  ])('a save %s is never lost', async (__, save) => {
    const saved = blendWith('//../Crab.blend', '//NewWork.png');
    const hasWork = (root) =>
      Object.values(workIn(root)).some((bytes) => bytes.includes('NewWork'));
    let nth = 1;
    for (let state; !state || state.left <= 0; nth++) {
      const root = film();
      await prepare(root);
      state = at(nth, STEPS, () => save(join(root, SHOT), saved));
      await act(root).catch((error) => expect(error.name).toBe('OmoospaceError'));
      jest.restoreAllMocks();
      if (state.left > 0) break;
      expect([nth, hasWork(root)]).toEqual([nth, true]);
      await undoAll(root);
      expect([nth, String(fs.readFileSync(join(root, SHOT))).includes('NewWork')]).toEqual([
        nth,
        true,
      ]);
      expect(workIn(root)['SourceFiles/Crab.blend']).toBe(start['SourceFiles/Crab.blend']);
    }
    expect(nth).toBeGreaterThan(12);
  });
});

it('leaves none of the scenes that were written ahead when a later one is saved meanwhile', async () => {
  const pathOf = (index) => `SourceFiles/Film/SH1${String(index).padStart(2, '0')}.blend`;
  const scenes = Array.from({ length: 30 }, (_, index) => [
    pathOf(index),
    blendWith('//../Crab.blend'),
  ]);
  const root = film(Object.fromEntries(scenes));
  const saved = blendWith('//../Crab.blend', '//NewWork.png');
  const expected = snapshot(film(Object.fromEntries(scenes), { [pathOf(5)]: saved }));
  at(4, ['linkSync'], () => fs.writeFileSync(join(root, pathOf(5)), saved));
  await expect(change(root)).rejects.toThrow(`${pathOf(5)}: it was saved meanwhile`);
  expect(workIn(root)).toEqual(expected);
});

it('works the edits out again for a scene that a sync tool has rewritten under its old time', async () => {
  const root = film();
  const long = new Date(2020, 0, 1);
  const path = join(root, SHOT);
  const save = (...links) => (
    fs.writeFileSync(path, blendWith(...links)),
    fs.utimesSync(path, long, long)
  );
  save('//../Crab.blend', '//Sky.png');
  at(1, ['mkdirSync'], () => save('//NewWork.png', '//../Crab.blend'));
  await change(root);
  const { links } = await readScene(path);
  expect(links.map(({ raw }) => raw).sort()).toEqual(['//Crab.blend', '//NewWork.png']);
});
