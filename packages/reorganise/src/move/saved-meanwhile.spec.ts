// Someone saves into the folder at each moment at which a move across disks could lose it.
import fs from 'node:fs';
import { join } from 'node:path';
import { classic, put, snapshot } from '@omoospace/core/testing';
import { convert, undo } from '../../testing';

afterEach(() => jest.restoreAllMocks());

const film = () => classic({ 'ExternalData/Lib/A.blend': 'old', 'ExternalData/Lib/B.vdb': 'big' });
const held = (root) => Object.values(snapshot(root));

/** Puts `Contents` on another disk, and runs `save` just before the `nth` call that touches the disk. */
function saveAt(nth, save) {
  const state = { left: nth, saved: false };
  for (const name of ['copyFileSync', 'renameSync', 'unlinkSync', 'rmdirSync', 'utimesSync']) {
    const call = fs[name];
    jest.spyOn(fs, name).mockImplementation((...args) => {
      const [from, to] = args.map(String);
      if (name === 'renameSync' && from.includes('/Contents') !== to.includes('/Contents'))
        throw Object.assign(new Error('EXDEV'), { code: 'EXDEV' });
      if (--state.left === 0) state.saved = save();
      return call(...args);
    });
  }
  return state;
}

/** As a program does: by path, and only where the folder is still there. */
const byPath = (root, folder, name) => () => {
  if (!fs.existsSync(join(root, folder))) return false;
  fs.writeFileSync(join(root, folder, name), 'new');
  return true;
};

describe.each([
  ['convert', 'ExternalData/Lib', async () => {}, (root) => convert(root, 'lean')],
  ['undo', 'Contents/Packages/Lib', (root) => convert(root, 'lean'), undo],
])('during %s', (_, folder, prepare, change) => {
  it.each(['A.blend', 'New.blend'])('a save of %s is never lost', async (name) => {
    const outcomes = new Set();
    for (let nth = 1, state; !state || state.left <= 0; nth++) {
      const root = film();
      await prepare(root);
      state = saveAt(nth, byPath(root, folder, name));
      const said = await change(root).catch(({ message }) => message);
      jest.restoreAllMocks();
      if (!state.saved) continue;
      expect([nth, held(root)]).toEqual([nth, expect.arrayContaining(['new', 'big'])]);
      expect(Object.keys(snapshot(root)).filter((path) => path.includes('.omoospace-'))).toEqual(
        [],
      );
      outcomes.add(/was saved to while.*All was rolled back/.test(said));
    }
    expect(outcomes).toContain(true);
  });
});

it('a save through a file that was open is kept, and named', async () => {
  const root = film();
  const open = fs.openSync(join(root, 'ExternalData/Lib/A.blend'), 'r+');
  const { unlinkSync } = fs;
  saveAt(Infinity);
  jest.spyOn(fs, 'unlinkSync').mockImplementation((path) => {
    if (path.endsWith('B.vdb')) fs.writeSync(open, 'saved late', 0);
    unlinkSync(path);
  });
  expect(await convert(root, 'lean')).toContain('KEPT omoospace-kept-ExternalData');
  fs.closeSync(open);
  expect(snapshot(root)).toMatchObject({
    'omoospace-kept-ExternalData/Lib/A.blend': 'saved late',
    'Contents/Packages/Lib/A.blend': 'old',
  });
});

it('a profile that is saved while its new text is written stays', async () => {
  const root = film();
  const { chmodSync: chmod } = fs;
  jest.spyOn(fs, 'chmodSync').mockImplementation((path, mode) => {
    if (path.includes('.Omoospace.yml')) put(root, { 'Omoospace.yml': 'name: Saved' });
    return chmod(path, mode);
  });
  await expect(convert(root, 'lean')).rejects.toThrow('has changed meanwhile');
  expect(snapshot(root)).toEqual({ ...snapshot(film()), 'Omoospace.yml': 'name: Saved' });
});
