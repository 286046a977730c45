import fs from 'node:fs';
import { systemCode } from '../base/error';
import { openPatiently } from './busy';

/** Syncs a file to disk. Windows flushes only files that are open for writing. */
export function flushFile(path: string): void {
  const file = openPatiently(path, 'r+');
  try {
    fs.fsyncSync(file);
  } finally {
    fs.closeSync(file);
  }
}

/** Syncs a folder's entries so that they survive a power cut, where the system can. Windows cannot. */
export function flushFolder(path: string): void {
  let folder: number | undefined;
  try {
    fs.fsyncSync((folder = fs.openSync(path, 'r')));
  } catch (error) {
    if (!systemCode(error) || systemCode(error) === 'EIO') throw error;
  } finally {
    if (folder !== undefined) fs.closeSync(folder);
  }
}
