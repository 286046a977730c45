import fs from 'node:fs';
import { dirname } from 'node:path';
import { cannot, OmoospaceError, systemCode } from '../base/error';
import { copyAccess } from './access';
import { retryWhileBusy } from './busy';
import { flushFolder } from './flush';
import { makeFolders } from './own-folder';
import { isTaken } from './swap';
import { temporaryBeside } from './temporary';

/** The bytes of a small file, or undefined if nothing has its name. */
export function readIfExists(path: string): Buffer | undefined {
  try {
    return retryWhileBusy(() => fs.readFileSync(path));
  } catch (error) {
    if (systemCode(error) === 'ENOENT' && !isTaken(path)) return undefined;
    throw error;
  }
}

/** A guard for `writeWhole`: the file must still hold these bytes, or still be absent. */
export function unchangedGuard(before: Buffer | undefined): (path: string) => void {
  return (path) => {
    const held = readIfExists(path);
    if (held && before ? held.equals(before) : held === before) return;
    throw new OmoospaceError('exists', `${path} has changed meanwhile.`, 'Try again.');
  };
}

/**
 * Writes a small file atomically. `assertReplaceable` runs just before the rename, since someone
 * may save the file while the new text is being written.
 */
export async function writeWhole(
  path: string,
  text: string | Buffer,
  assertReplaceable?: (path: string) => void,
): Promise<void> {
  // Write to a symbolic link's target, so that the link is kept.
  const target = await fs.promises.realpath(path).catch(() => path);
  const temporary = temporaryBeside(target);
  try {
    makeFolders(dirname(target));
    const isNew = !fs.existsSync(target);
    const mode = isNew ? undefined : 0o600;
    await fs.promises.writeFile(temporary, text, { flag: 'wx', flush: true, mode });
    // Teammates who could write the old file must be able to write this one.
    if (!isNew) copyAccess(target, temporary);
    retryWhileBusy(() => {
      assertReplaceable?.(path);
      fs.renameSync(temporary, target);
    });
  } catch (error) {
    await fs.promises.rm(temporary, { force: true }).catch(() => undefined);
    const isFull = /^(ENOSPC|EDQUOT)$/.test(systemCode(error) ?? '');
    const remedy = isFull ? 'Free some space, then try again.' : 'Mend that, then try again.';
    throw cannot('write', path, error, `It is as it was. ${remedy}`);
  }
  flushFolder(dirname(target));
}
