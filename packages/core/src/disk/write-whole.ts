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
    const old = await fs.stat(target).catch(() => undefined);
    // Teammates who could write the old file must be able to write this one.
    if (old) await fs.chmod(temporary, old.mode).catch(() => undefined);
    await fs.rename(temporary, target);
  } catch (error) {
    await fs.rm(temporary, { force: true }).catch(() => undefined);
    throw cannot('write', path, error, 'Mend that, or choose another path.');
  }
}
