// Nx computes the cache key of `check` in one process, and runs the check later in another. The
// first saves the file tree that it saw, so the second can ensure that a pass is cached only under
// the key of a passing tree.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { systemCode } from '../base/error';
import { type Disk, realDisk, tryList } from '../disk/disk';
import { recorded, type Recording, replayed } from '../disk/recording';
import { fingerprintOf } from '../scan/fingerprint';
import { survey, type Survey } from '../scan/survey';
import { type LoadPlugins, pluginKey } from './plugins';

/** The environment variable that names a temporary folder for one run of Nx. */
export const KEYED_TREES = 'OMOOSPACE_KEYED_TREES';

const recordingsFolder = (store: string, folder: string, kind = '') =>
  join(
    store,
    createHash('sha256')
      .update(fs.realpathSync.native(folder) + kind)
      .digest('hex')
      .slice(0, 16),
  );

/** Saves a key of some `kind` that Nx is given. Without that a run cannot be verified, so it then returns one that never repeats. */
export function giveKey(
  key: string,
  folder: string,
  store?: string,
  kind = '',
  recording = '',
): string {
  if (!store) return key;
  try {
    fs.mkdirSync(recordingsFolder(store, folder, kind), { recursive: true, mode: 0o700 });
    fs.writeFileSync(join(recordingsFolder(store, folder, kind), key), recording);
    return key;
  } catch (error) {
    if (!systemCode(error)) throw error;
    return `${key} ${performance.timeOrigin}`;
  }
}

export const keysGiven = (folder: string, store: string | undefined, kind = '') =>
  store ? (tryList(realDisk, recordingsFolder(store, folder, kind))?.files ?? []) : [];

export async function keyOf(surveyed: Survey, loadPlugins: LoadPlugins): Promise<string> {
  return fingerprintOf(surveyed, await pluginKey(surveyed.config, loadPlugins));
}

/** Computes the fingerprint. With a `store`, also saves a recording of the file tree there. */
export async function keyTree(
  folder: string,
  loadPlugins: LoadPlugins,
  store?: string,
): Promise<string> {
  if (!store) return keyOf(await survey(realDisk, folder), loadPlugins);
  const { disk, recording } = recorded(realDisk);
  const key = await keyOf(await survey(disk, folder), loadPlugins);
  return giveKey(key, folder, store, '', JSON.stringify(recording));
}

/** The trees that this Nx run computed a key for. `open` returns undefined for an incomplete recording. */
export function keyedTrees(folder: string, store: string | undefined) {
  const recordings = store && recordingsFolder(store, folder);
  return keysGiven(folder, store).map((key) => ({
    key,
    open: (): Disk | undefined => {
      try {
        const text = fs.readFileSync(join(recordings ?? '', key), 'utf8');
        return replayed(JSON.parse(text) as Recording, realDisk);
      } catch {
        return undefined;
      }
    },
  }));
}
