import { chmodSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { realDisk } from '@omoospace/core/disk';
import { readConfig } from '@omoospace/core/scan';
import { classic, folderWith, profile, under } from '@omoospace/core/testing';
import { importPackage } from '../import/import';
import { verifyPackages } from '../verify/verify';
import { exportOmoospace } from './export';
import { formatExport } from './export-text';

const packing = (fields, ...entries) =>
  classic(profile(`packages: [{ name: Pack, version: 1, ${fields} }]`), entries);
async function exported(root, options) {
  const [result] = await exportOmoospace(root, { out: folderWith(), ...options });
  return { ...result, paths: result.entries.map(({ path }) => path) };
}

const ZARR = under('Contents/Cell.zarr', ['.zattrs', '.zgroup', '0/.zarray', '0/0.0']);

it.each(['Contents', 'Contents/*', 'Contents/**', 'Contents/Cell.zarr/*', 'Contents/**/0.0'])(
  '%s takes the dot files of a data set',
  async (item) => {
    const { paths, path } = await exported(packing(`items: ['${item}']`, ZARR));
    expect([paths, await verifyPackages(path)]).toMatchObject([ZARR, [{ passed: true }]]);
  },
);

it('takes the companions of each item', async () => {
  const files = under('Contents', [
    'A.braw',
    'A.sidecar',
    'Crab.fbm/a.png',
    'Crab.fbx',
    'Proxy/A.mp4',
  ]);
  const root = packing("items: [Contents/A.braw, 'Contents/*.fbx']", files, 'Contents/B.sidecar');
  expect((await exported(root)).paths).toEqual(files);
});

it('takes all of a unit but system litter, its repository and its secrets', async () => {
  const kept = ['.godot/a.tmp', 'BACKUP/a.bak', 'project.godot'];
  const { paths, leftOut } = await exported(
    packing(
      'subspaces: [Game]',
      under('SourceFiles/Game', [...kept, 'Icon\r', '.git/HEAD', '.env']),
    ),
  );
  expect(paths).toEqual(under('SourceFiles/Game', kept));
  expect(leftOut.map(({ kind }) => kind)).toEqual(['secret', 'repository', 'litter']);
});

it('counts what stays behind by kind, and lists it in a dry run', async () => {
  const kept = ['.editorconfig', '.env.example', 'A.blend', 'yarn.lock'];
  const left = ['.DS_Store', '._A.blend', 'A.blend1', 'backup/A.blend', '.env', '.ssh/id_rsa'];
  const root = packing('items: [SourceFiles]', under('SourceFiles', [kept, left, '.gitkeep']));
  const result = await exported(root);
  expect(result.paths).toEqual(under('SourceFiles', kept));
  expect(formatExport([result], root).split('\n').slice(1, -1)).toEqual([
    '  Left out 2 system files, such as SourceFiles/.DS_Store',
    '  Left out 2 secrets:',
    '    SourceFiles/.env',
    '    SourceFiles/.ssh',
    '  Left out 1 autosave: SourceFiles/A.blend1',
    '  Left out 1 tool folder: SourceFiles/backup',
    '  The links of these scenes could not be read, so what they load may be absent:',
    '    SourceFiles/A.blend',
  ]);
  expect(formatExport([await exported(root, { dryRun: true })], root)).toContain('._A.blend');
});

it.each(["items: ['SourceFiles/**/A*']", 'subspaces: [A]'])(
  '%s says what it passes over',
  async (fields) => {
    const { paths, leftBehind } = await exported(
      packing(fields, under('SourceFiles', ['A.blend', 'A.json', 'A.blend1'])),
    );
    expect([paths, leftBehind]).toEqual([
      under('SourceFiles', ['A.blend', 'A.json']),
      ['SourceFiles/A.blend1'],
    ]);
  },
);

it.each([
  ['items: [Contents]', '.Heart.fbx.icloud'],
  ["items: ['Contents/*.fbx']", '.Heart.fbx.icloud'],
  ['subspaces: [Heart]', '.Heart.fbx.icloud'],
  ['items: [Contents]', 'Heart.fbx.nextcloud'],
])('with %s, %s fails the export', async (fields, name) => {
  const root = packing(fields, 'SourceFiles/Heart.blend', 'Contents/Lung.fbx', `Contents/${name}`);
  await expect(exported(root)).rejects.toThrow('Contents/Heart.fbx is only in the cloud');
});

(process.platform === 'win32' ? it.skip : it).each(['zip', 'dir'])(
  'a script stays executable through a %s, also where only its mode has changed',
  async (format) => {
    const root = packing('items: [SourceFiles]', under('SourceFiles', ['Render.sh', 'A.txt']));
    const out = folderWith();
    const other = classic();
    const ship = async () => {
      await importPackage(
        readConfig(realDisk, other),
        (await exported(root, { out, format })).path,
        {},
      );
      return ['Render.sh', 'A.txt'].map(
        (name) => (statSync(join(other, 'ExternalData/Pack/SourceFiles', name)).mode & 0o100) > 0,
      );
    };
    expect(await ship()).toEqual([false, false]);
    chmodSync(join(root, 'SourceFiles/Render.sh'), 0o755);
    expect(await ship()).toEqual([true, false]);
  },
);
