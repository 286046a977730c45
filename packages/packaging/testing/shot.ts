import { cpSync } from 'node:fs';
import { classic, folderWith, profile, put, under } from '@omoospace/core/testing';
import { blendWith } from '@omoospace/formats/testing';
import { exportOmoospace } from '../src/export/export';
import { formatExport } from '../src/export/export-text';

export const TILES = under('Contents/Images', ['Shell.1001.png', 'Shell.1002.png']);

/** An omoospace that declares a package of one shot, which loads a rig and its tiles. */
export const shot = (fields = '', ...more) =>
  classic(
    profile(`packages: [{ name: Shot, version: 1, subspaces: [SH0010], ${fields} }]`),
    TILES,
    'Contents/Images/Unused.png',
    under('SourceFiles', {
      'SH0010.blend': blendWith('//Crab.blend'),
      'Crab.blend': blendWith('//../Contents/Images/Shell.<UDIM>.png'),
    }),
    more,
  );

export async function exported(root, options) {
  const [result] = await exportOmoospace(root, { out: folderWith(), format: 'dir', ...options });
  const paths = result.entries.map(({ path }) => path);
  return { ...result, paths, said: formatExport([result], root) };
}

/** As an omoospace, so that its links can be checked. */
export function unpacked({ path }) {
  const folder = folderWith();
  cpSync(path, folder, { recursive: true });
  return put(folder, 'Omoospace.yml', 'SourceFiles/', 'Contents/');
}
