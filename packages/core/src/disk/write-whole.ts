import * as fs from 'node:fs/promises';
import { dirname } from 'node:path';
import { cannot } from '../error';
import { temporaryBeside } from './temporary';

/** Writes a small file so that it holds either its old text or all of the new. */
export async function writeWhole(path: string, text: string | Buffer): Promise<void> {
  // A link stays a link.
  const target = await fs.realpath(path).catch(() => path);
  const temporary = temporaryBeside(target);
  try {
    await fs.mkdir(dirname(target), { recursive: true });
    await fs.writeFile(temporary, text, { flag: 'wx', flush: true });
    await fs.rename(temporary, target);
  } catch (error) {
    await fs.rm(temporary, { force: true }).catch(() => undefined);
    throw cannot('write', path, error, 'Mend that, or choose another path.');
  }
}
