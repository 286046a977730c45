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

const recordingsFolder = (store: string, folder: string) =>
  join(
    store,
    createHash('sha256').update(fs.realpathSync.native(folder)).digest('hex').slice(0, 16),
  );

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
  try {
    fs.mkdirSync(recordingsFolder(store, folder), { recursive: true, mode: 0o700 });
    fs.writeFileSync(join(recordingsFolder(store, folder), key), JSON.stringify(recording));
    return key;
  } catch (error) {
    if (!systemCode(error)) throw error;
    // Without a recording a pass cannot be verified, so return a key that never repeats.
    return `${key} ${performance.timeOrigin}`;
  }
}

/** The trees that this Nx run computed a key for. `open` returns undefined for an incomplete recording. */
export function keyedTrees(folder: string, store: string | undefined) {
  const recordings = store && recordingsFolder(store, folder);
  return (recordings ? (tryList(realDisk, recordings)?.files ?? []) : []).map((key) => ({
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
