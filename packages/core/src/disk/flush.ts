import fs from 'node:fs';
import { systemCode } from '../base/error';
import { openPatiently } from './busy';

/** Puts a file's bytes on the disk itself. Windows flushes only what is open for writing. */
export function flushFile(path: string): void {
  const file = openPatiently(path, 'r+');
  try {
    fs.fsyncSync(file);
  } finally {
    fs.closeSync(file);
  }
}

/** Makes the names in a folder outlast a power cut, where the system has a way to. Windows has none. */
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
