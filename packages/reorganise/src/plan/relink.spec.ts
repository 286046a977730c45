import fs from 'node:fs';
import { join } from 'node:path';
import { classic, expectRefusal, put, snapshot } from '@omoospace/core/testing';
import { blendWith, REWRITTEN } from '@omoospace/links/testing';
import { relink, rename, undo } from '../../testing';
import { faultsIn, film, SHOT, workIn } from '../../testing/film';

const byHand = (root, from, to) => {
  put(root, `${join(to, '..')}/`);
  fs.renameSync(join(root, from), join(root, to));
};
const bytesAt = (root, path) => fs.readFileSync(join(root, path));

it('follows the journals of several earlier moves, to the bytes that relinking at once gives', async () => {
  const [root, atOnce] = [film(), film()];
  for (const [from, to] of [
    ['Crab', 'Lobster'],
    ['Lobster', 'Film/Prawn'],
    ['Film', 'Movie'],
  ]) {
    await rename(root, from, to, { contents: true, relink: false });
    await rename(atOnce, from, to, { contents: true, relink: true });
  }
  const broken = workIn(root);
  await relink(root);
  expect(workIn(root)).toEqual(workIn(atOnce));
  expect(await relink(root)).toBe('Nothing needs to change.');
  await undo(root);
  expect(workIn(root)).toEqual(broken);
});

it('finds a file and a scene that were moved by hand', async () => {
  const root = film();
  byHand(root, 'Contents/Images/Crab_Shell.png', 'Contents/Maps/Crab_Shell.png');
  byHand(root, SHOT, 'SourceFiles/Film/SQ010/SH0010.blend');
  await relink(root);
  expect(await faultsIn(root)).toEqual([]);
  expect(bytesAt(root, 'SourceFiles/Film/SQ010/SH0010.blend').toString()).toContain(
    '//../../../Contents/Renders/Film_SH0010/Film_SH0010.####',
  );
});

it('never guesses between two, and --from with --to chooses', async () => {
  const root = classic('Contents/A/Sky.png', 'Contents/B/Sky.png', {
    'SourceFiles/Sky.blend': blendWith('//../Old/Sky.png', '//Gone.png'),
  });
  const before = snapshot(root);
  expect(await relink(root)).toMatch(
    /2 files fit, such as Contents.A.Sky.png and [^]*no file fits/,
  );
  expect(snapshot(root)).toEqual(before);
  await relink(root, { from: 'Old', to: 'Contents/B' });
  expect(bytesAt(root, 'SourceFiles/Sky.blend')).toEqual(
    blendWith('//../Contents/B/Sky.png', '//Gone.png'),
  );
});

it("does not take another asset's texture or another shot's frames", async () => {
  const root = classic('Contents/Table/Wood.png', 'Contents/SH0020/Beauty.0001.png', {
    'SourceFiles/Table.usda': REWRITTEN.usda(['../Contents/Table/Wood.png']),
    'SourceFiles/Chair.usda': REWRITTEN.usda(['../Contents/Chair/Wood.png']),
    'SourceFiles/SH0010.nk': REWRITTEN.nk(['../Contents/SH0010/Beauty.####.png']),
  });
  const before = snapshot(root);
  expect((await relink(root)).match(/seems to belong to something else/g)).toHaveLength(2);
  expect(snapshot(root)).toEqual(before);
});

it('follows a folder that was renamed by hand, with a # that means nothing to USD', async () => {
  const root = classic('Contents/Take#1/Sky.png', {
    'SourceFiles/Sky.usda': REWRITTEN.usda(['../Contents/Old/Sky.png']),
  });
  await relink(root);
  expect(String(bytesAt(root, 'SourceFiles/Sky.usda'))).toContain('@../Contents/Take#1/Sky.png@');
});

it("replaces another machine's prefix, by whole folder names", async () => {
  const root = classic('Contents/Images/Sky.png', {
    'SourceFiles/Sky.nk': REWRITTEN.nk(['D:/Maps/Sky.png', 'D:/MapsOld/Sky.png']),
  });
  await relink(root, { from: 'd:\\Maps', to: 'Contents/Images', relative: true });
  expect(String(bytesAt(root, 'SourceFiles/Sky.nk'))).toBe(
    REWRITTEN.nk(['../Contents/Images/Sky.png', 'D:/MapsOld/Sky.png']),
  );
});

it.each([
  ['Contents/Sky.png', false],
  ['Contents/Skye.png', true],
])('warns only if a new path, %s, leads to no file', async (to, warns) => {
  const root = classic('Contents/Sky.png', { 'SourceFiles/Sky.blend': blendWith('//Gone.png') });
  const said = await relink(root, { from: 'Gone.png', to });
  expect(said.includes(`SourceFiles/Gone.png (${to} is not there)`)).toBe(warns);
});

it('makes absolute links relative only when asked', async () => {
  const root = classic('Contents/Sky.png');
  put(root, { 'SourceFiles/Sky.blend': blendWith(join(root, 'Contents/Sky.png')) });
  expect(await relink(root)).toBe('Nothing needs to change.');
  await relink(root, { relative: true });
  expect(bytesAt(root, 'SourceFiles/Sky.blend')).toEqual(blendWith('//../Contents/Sky.png'));
});

it('refuses half a prefix', async () => {
  const root = film();
  await expectRefusal(root, () => relink(root, { from: 'Old' }), '--from and --to go together');
});
