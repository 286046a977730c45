// What an omoospace has imported, so that a package that is deleted whole is missed.
// Each has a file of its own: two branches that import never conflict, and deleting one forgets it.
import { join } from 'node:path';
import { cannot, OmoospaceError, systemCode } from '@omoospace/core/base/error';
import { fold } from '@omoospace/core/base/paths';
import { toJson } from '@omoospace/core/base/text';
import { OWN_FOLDER } from '@omoospace/core/disk/change-state';
import { namesIn, realDisk } from '@omoospace/core/disk/disk';
import { isTaken } from '@omoospace/core/disk/swap';
import { writeWhole } from '@omoospace/core/disk/write-whole';
import { readSavedFile } from '@omoospace/core/profile/saved-file';

const RECEIPTS = `${OWN_FOLDER}/imports`;
const ENDING = '.json';
const FORMAT_VERSION = 1;

export interface Receipt {
  /** In the omoospace. */
  path: string;
  /** The name of the package's folder, and not its path, which a change of layout changes. */
  folder: string;
  name?: string;
  version?: string;
}

export function readReceipts(root: string): Receipt[] {
  const absolute = join(root, RECEIPTS);
  try {
    return namesIn(realDisk.list(absolute))
      .filter((file) => file.endsWith(ENDING) && !file.startsWith('.'))
      .sort()
      .map((file) => {
        const path = `${RECEIPTS}/${file}`;
        return { path, folder: file.slice(0, -ENDING.length), ...identityIn(root, path) };
      });
  } catch (error) {
    if (/^(ENOENT|ENOTDIR)$/.test(systemCode(error) ?? '') && !isTaken(absolute)) return [];
    throw cannot('read', absolute, error, 'Restore it or its permissions.');
  }
}

/** It only adds to a message, so a receipt that a merge has damaged still counts. */
function identityIn(root: string, path: string): Pick<Receipt, 'name' | 'version'> {
  const saved = readSavedFile(realDisk, root, path);
  try {
    const text = 'bytes' in saved ? saved.bytes.toString() : '';
    const { name, version } = JSON.parse(text) as Record<string, unknown>;
    return typeof name === 'string' && typeof version === 'string' ? { name, version } : {};
  } catch {
    return {};
  }
}

/** Gives its path, unless the package had a receipt before. */
export async function writeReceipt(
  root: string,
  { folder, name, version }: Required<Omit<Receipt, 'path'>>,
): Promise<string | undefined> {
  try {
    const held = readReceipts(root).find((each) => fold(each.folder) === fold(folder));
    const path = held?.path ?? `${RECEIPTS}/${folder}${ENDING}`;
    if (held?.name !== name || held.version !== version)
      await writeWhole(join(root, path), toJson({ formatVersion: FORMAT_VERSION, name, version }));
    return held ? undefined : path;
  } catch (error) {
    if (!(error instanceof OmoospaceError)) throw error;
    throw new OmoospaceError(
      error.code,
      `${name} was imported, but "verify" will not notice if it is deleted. ${error.problem}`,
      'Mend that, then import it again.',
    );
  }
}
