import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { causeOf, OmoospaceError } from '../error';

/** A hidden name beside `target`, so that a rename from it never crosses a device. */
export function temporaryBeside(target: string): string {
  return join(dirname(target), `.${basename(target)}.${randomBytes(4).toString('hex')}.tmp`);
}

/** Writes a small file so that it holds either its old text or all of the new. */
export async function writeWhole(path: string, text: string): Promise<void> {
  // A link stays a link.
  const target = await fs.realpath(path).catch(() => path);
  const temporary = temporaryBeside(target);
  try {
    await fs.mkdir(dirname(target), { recursive: true });
    await fs.writeFile(temporary, text, { flag: 'wx', flush: true });
    await fs.rename(temporary, target);
  } catch (error) {
    await fs.rm(temporary, { force: true }).catch(() => undefined);
    throw new OmoospaceError(
      'unwritable',
      `Cannot write ${path}: ${causeOf(error)}.`,
      'Mend that, or choose another path.',
    );
  }
}
