// These files only save time, so their own failures are ignored. Each release has its own.
import fs from 'node:fs';
import { dirname } from 'node:path';
import { ignoringFsErrors, VERSION } from '@omoospace/core/base';
import { CACHE_FOLDER, makeCacheFolder, makeFolders, temporaryBeside } from '@omoospace/core/disk';

/** Empty if it is absent or damaged. */
export function readRows<Row extends unknown[]>(root: string, name: string): Row[] {
  try {
    const text = fs.readFileSync(`${root}/${CACHE_FOLDER}/${name}`, 'utf8');
    const [version, rows] = JSON.parse(text) as [string, Row[]];
    return version === VERSION ? rows.filter((row) => Array.isArray(row)) : [];
  } catch {
    return [];
  }
}

export function writeRows(root: string, name: string, rows: readonly unknown[][]): void {
  const file = `${root}/${CACHE_FOLDER}/${name}`;
  const temporary = temporaryBeside(file);
  ignoringFsErrors(() => {
    makeCacheFolder(root);
    makeFolders(dirname(file));
    fs.writeFileSync(temporary, JSON.stringify([VERSION, rows]));
    fs.renameSync(temporary, file);
  });
  ignoringFsErrors(() => fs.rmSync(temporary, { force: true }));
}
