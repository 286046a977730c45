// Receipts record imports, so that `verify` notices when a whole package is deleted.
// Each is its own file, so imports on two branches never conflict, and deleting one forgets it.
import { join } from 'node:path';
import { cannot, fold, systemCode, toJson } from '@omoospace/core/base';
import { readIfExists, isTaken, namesIn, OWN_FOLDER, realDisk } from '@omoospace/core/disk';
import type { FileWrite } from '@omoospace/core/plan';
import { tryReadFile } from '@omoospace/core/profile';

const RECEIPTS = `${OWN_FOLDER}/imports`;
const ENDING = '.json';
const FORMAT_VERSION = 1;

export interface Receipt {
  /** The receipt's path, from the omoospace's root. */
  path: string;
  /** The name of the package's folder. Its path would change with the layout. */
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

/** The name and version only appear in messages, so a receipt that a merge has damaged still counts. */
function identityIn(root: string, path: string): Pick<Receipt, 'name' | 'version'> {
  const saved = tryReadFile(realDisk, root, path);
  try {
    const text = 'bytes' in saved ? saved.bytes.toString() : '';
    const { name, version } = JSON.parse(text) as Record<string, unknown>;
    return typeof name === 'string' && typeof version === 'string' ? { name, version } : {};
  } catch {
    return {};
  }
}

/** Empty if the package already has this receipt. */
export function receiptWrites(
  root: string,
  { folder, name, version }: Required<Omit<Receipt, 'path'>>,
): FileWrite[] {
  const held = readReceipts(root).find((each) => fold(each.folder) === fold(folder));
  if (held?.name === name && held.version === version) return [];
  const path = join(root, held?.path ?? `${RECEIPTS}/${folder}${ENDING}`);
  const after = Buffer.from(toJson({ formatVersion: FORMAT_VERSION, name, version }));
  return [{ kind: 'write', path, before: readIfExists(path), after }];
}
