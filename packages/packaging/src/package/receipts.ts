// What an omoospace has imported, so that a package that is deleted whole is missed.
// Each has a file of its own: two branches that import never conflict, and deleting one forgets it.
import { join } from 'node:path';
import { cannot, fold, systemCode, toJson } from '@omoospace/core/base';
import { heldAt, isTaken, namesIn, OWN_FOLDER, realDisk } from '@omoospace/core/disk';
import type { FileWrite } from '@omoospace/core/plan';
import { readSavedFile } from '@omoospace/core/profile';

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

/** Nothing, where the package has this receipt already. */
export function receiptWrites(
  root: string,
  { folder, name, version }: Required<Omit<Receipt, 'path'>>,
): FileWrite[] {
  const held = readReceipts(root).find((each) => fold(each.folder) === fold(folder));
  if (held?.name === name && held.version === version) return [];
  const path = join(root, held?.path ?? `${RECEIPTS}/${folder}${ENDING}`);
  const after = Buffer.from(toJson({ formatVersion: FORMAT_VERSION, name, version }));
  return [{ kind: 'write', path, before: heldAt(path), after }];
}
