import fs from 'node:fs';
import { realDisk } from '@omoospace/core/disk';
import { readConfig } from '@omoospace/core/scan';
import { classic, findingsOf, put } from '@omoospace/core/testing';
import { manifest, summed, zipOf } from '../../testing';
import { importPackage } from '../import/import';
import { verifyPackages } from './verify';

afterEach(() => jest.restoreAllMocks());

/** As Windows lists what OneDrive manages. */
function listAllAsLinks() {
  const { readdirSync } = fs;
  const asLink = ({ name }) => ({
    name,
    isFile: () => false,
    isDirectory: () => false,
    isSymbolicLink: () => true,
  });
  jest
    .spyOn(fs, 'readdirSync')
    .mockImplementation((path, options) =>
      options?.withFileTypes ? readdirSync(path, options).map(asLink) : readdirSync(path, options),
    );
}

it('check finds the same where all is listed as a link, and still enters no real one', async () => {
  const root = classic('SourceFiles/Sea/bad name.hip', 'Contents/Models/Deep/a:b.fbx', {
    'SourceFiles/Linked': { link: 'Sea' },
  });
  const findings = await findingsOf(root);
  listAllAsLinks();
  expect(findings.map(({ path }) => path)).toContain('SourceFiles/Sea/bad name.hip');
  expect(await findingsOf(root)).toEqual(findings);
});

it('verify fails a damaged import there', async () => {
  const root = classic();
  const zip = zipOf(summed(manifest('1.0.0'), { name: 'Jaw.fbx', text: 'mesh' }));
  await importPackage(readConfig(realDisk, root), zip, {});
  put(root, { 'ExternalData/Organs/Jaw.fbx': 'rot' });
  listAllAsLinks();
  expect(await verifyPackages(root)).toMatchObject([{ passed: false }]);
});
