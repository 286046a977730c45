import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { realDisk } from '@omoospace/core/disk';
import { readConfig } from '@omoospace/core/scan';
import { folderWith, put, under } from '@omoospace/core/testing';
import { blendWith } from '@omoospace/formats/testing';
import { manifest, summed, zipOf } from '../../testing';
import { planImport } from './import-plan';

const CUP = 'ExternalData/Organs/Contents/Cup.stl';
const organs = (version, ...names) =>
  zipOf(
    summed(manifest(version), ...names.map((name) => ({ name: `Contents/${name}`, text: name }))),
  );
const plan = (root, source, options = {}) =>
  planImport(readConfig(realDisk, root), source, options);

async function film(scenes) {
  const top = folderWith(
    ['Film', 'Short'].map((name) => under(name, ['Omoospace.yml', 'SourceFiles/', 'Contents/'])),
  );
  const root = join(top, 'Film');
  await (await plan(root, organs('1.0.0', 'Cup.stl', 'Jug.stl'))).finish({});
  put(top, scenes);
  return root;
}

it.each([
  ['SourceFiles/Shot.blend', blendWith(`//../${CUP}`)],
  ['StagedData/Farm.blend', blendWith(`//../${CUP}`)],
  ['SourceFiles/Shot.c4d', `\0../${CUP}\0`],
  ['../Short/SourceFiles/Shot.blend', blendWith(`//../../Film/${CUP}`)],
])('stops before it takes away a file that %s loads, unless it is forced', async (scene, bytes) => {
  const root = await film({ [join('Film', scene)]: bytes });
  const newer = organs('1.1.0', 'Mug.stl', 'Jug.stl');
  const stopped = await plan(root, newer);
  expect(stopped.finish).toBeUndefined();
  expect(stopped.failure.code).toBe('broken-link');
  expect(stopped.notes).toContain(`  ${scene} names ${CUP}`);

  const forced = await plan(root, newer, { force: true });
  expect(forced.notes).toContain(`  ${scene} names ${CUP}`);
  await forced.finish({});
  expect(existsSync(join(root, CUP))).toBe(false);
});

it('goes on where the files that it takes away are not in use', async () => {
  const root = await film({ 'Film/SourceFiles/Shot.blend': blendWith(`//../${CUP}`) });
  expect((await plan(root, organs('1.1.0', 'Cup.stl'))).failure).toBeUndefined();
});
