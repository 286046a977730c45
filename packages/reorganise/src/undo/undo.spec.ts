import fs from 'node:fs';
import { join } from 'node:path';
import { realDisk } from '@omoospace/core/disk';
import { readConfig } from '@omoospace/core/scan';
import { classic, expectRefusal, folderWith, put, snapshot } from '@omoospace/core/testing';
import { isKilledAt } from '@omoospace/core/testing/kill';
import { blendWith } from '@omoospace/formats/testing';
import { applyChanges } from '@omoospace/journal';
import { planImport, planLink } from '@omoospace/packaging';
import { manifest, summed, zipOf } from '@omoospace/packaging/testing';
import { planIn } from '@omoospace/templates/testing';
import { rename, run, undo } from '../../testing';
import { faultsIn, film, SHOT, workIn } from '../../testing/film';
import { planVersionUp } from '../version/version-up';
import { planUndo } from './undo';

const organs = (version) =>
  zipOf(summed(manifest(version), { name: 'Contents/Jaw.png', text: `jaw ${version}` }));
const bringIn = (root, version) => run(planImport(readConfig(realDisk, root), organs(version), {}));
const versionUp = (root, path = SHOT) => run(planVersionUp(realDisk, { file: join(root, path) }));
const inTrash = (root) => Object.values(snapshot(join(root, '.omoospace/trash')));
const write = (root, path, text) => ({
  kind: 'write',
  path: join(root, path),
  after: Buffer.from(text),
});

it('reverses each kind of change, the newest first', async () => {
  const root = film({
    'SourceFiles/Notes.txt': 'mine',
    't.xml': '<structure><file name="Notes.txt">new</file><folder name="Sea"/></structure>',
  });
  const library = folderWith({ 'Rock.png': 'rock' });
  const changes = {
    'rename Crab Lobster': () => rename(root, 'Crab', 'Lobster', { relink: true }),
    'version-up SH0010.blend': () => versionUp(root),
    'import Organs 1': () => bringIn(root, '1'),
    'import Organs 2': () => bringIn(root, '2'),
    [`link ${library}`]: () => run(planLink(readConfig(realDisk, root), { library, name: 'Kit' })),
    template: () => run(planIn(root, 't.xml', { directory: 'SourceFiles', overwrite: true })),
    shots: () => applyChanges('shots', [write(root, 'SourceFiles/A/B/Subspace.yml', 'name: B')]),
  };
  const states = [];
  for (const [command, change] of Object.entries(changes)) {
    states.push([command, workIn(root)]);
    await change();
    expect(workIn(root)).not.toEqual(states.at(-1)[1]);
  }
  for (const [command, before] of states.reverse()) {
    expect(await undo(root)).toContain(`Undid "${command}"`);
    expect(workIn(root)).toEqual(before);
  }
  expect(fs.readdirSync(join(root, '.omoospace'))).toEqual(['trash']);
  expect(inTrash(root)).toEqual(expect.arrayContaining(['jaw 1', 'jaw 2', 'new']));
  expect(snapshot(library)).toEqual({ 'Rock.png': 'rock' });
});

it('removes an omoospace that was just made, with its folder', async () => {
  const studio = folderWith();
  const files = ['Omoospace.yml', 'Contents/.gitkeep'].map((path) => `Film/${path}`);
  await applyChanges(
    'workspace Film',
    files.map((path) => write(studio, path, '')),
  );
  await undo(join(studio, 'Film'));
  expect(snapshot(studio)).toEqual({});
});

it.each([
  ['a version', versionUp, 'SourceFiles/Film/SH0010_v001.blend'],
  ['an import', (root) => bringIn(root, '1'), 'ExternalData/Organs/Notes.txt'],
])('refuses to take back %s that has been saved to', async (_, change, path) => {
  const root = film();
  await change(root);
  await expectRefusal(put(root, { [path]: 'work' }), () => undo(root), 'has been saved since');
});

it('passes over a version that was deleted by hand', async () => {
  const root = film();
  await versionUp(root);
  fs.rmSync(join(root, 'SourceFiles/Film/SH0010_v001.blend'));
  expect(await undo(root)).toContain('Undid "version-up');
});

it('does not take away what a scene has come to load, unless forced', async () => {
  const root = film();
  await bringIn(root, '1');
  put(root, { 'SourceFiles/Head.blend': blendWith('//../ExternalData/Organs/Contents/Jaw.png') });
  await bringIn(root, '2');
  await undo(root);
  expect(await faultsIn(root)).toEqual([]);

  expect(await planUndo(root)).toEqual({
    root,
    actions: [],
    notes: [expect.anything(), expect.stringContaining('Head.blend names ExternalData/Organs')],
    failure: expect.objectContaining({ code: 'broken-link' }),
  });
  await undo(root, { force: true });
  expect(await faultsIn(root)).toHaveLength(1);
});

describe('a scene that was made after a rename', () => {
  const renamed = async () => {
    const root = film();
    await rename(root, 'Crab', 'Lobster', { relink: true });
    return put(root, { 'SourceFiles/Reef.blend': blendWith('//Lobster.blend') });
  };
  const expected = () => snapshot(film({ 'SourceFiles/Reef.blend': blendWith('//Crab.blend') }));

  it('follows the undo', async () => {
    const root = await renamed();
    await undo(root);
    expect(snapshot(root)).toEqual(expected());
  });

  it('stops the undo if it cannot be rewritten', async () => {
    const root = put(await renamed(), { 'SourceFiles/Logo.c4d': '\0\0\0Lobster.blend\0' });
    expect(await planUndo(root)).toMatchObject({
      notes: [expect.anything(), '  SourceFiles/Logo.c4d names SourceFiles/Lobster.blend'],
      failure: { code: 'broken-link' },
    });
  });

  it('follows it after a kill at any step too', async () => {
    let step = 1;
    for (; ; step++) {
      const root = await renamed();
      const script = `await (await product.planUndo(${JSON.stringify(root)})).finish({});`;
      if (!isKilledAt(join(__dirname, '../index'), step, script)) break;
      await undo(root).catch(({ message }) => expect(message).toContain('nothing to undo'));
      expect([step, workIn(root)]).toEqual([step, expected()]);
    }
    expect(step).toBeGreaterThan(20);
  });
});

it('does not reverse another change than the one that it listed', async () => {
  const root = film();
  await versionUp(root);
  const plan = await planUndo(root);
  await bringIn(root, '1');
  await expectRefusal(root, () => run(plan), 'no longer the last change');
});

it('after a kill at any step of an import, the old package is back', async () => {
  let step = 1;
  for (; ; step++) {
    const root = classic();
    await bringIn(root, '1');
    const before = workIn(root);
    const script = `await (await product.planImport(product.readConfig(product.realDisk, ${JSON.stringify(root)}), ${JSON.stringify(organs('2'))}, {})).finish({});`;
    if (!isKilledAt(require.resolve('@omoospace/packaging'), step, script)) break;
    if (fs.existsSync(join(root, '.omoospace/journal/0002.json'))) await undo(root);
    // The next import clears up what was being unpacked.
    await bringIn(root, '1');
    expect([step, workIn(root)]).toEqual([step, before]);
  }
  expect(step).toBeGreaterThan(15);
});
