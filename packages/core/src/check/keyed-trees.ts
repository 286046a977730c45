// Nx computes the key of `check` in one process, and runs the check later in another. The first
// leaves what it saw for the second, so that a pass is stored only under the key of a tree that passes.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { systemCode } from '../base/error';
import { type Disk, realDisk, tryList } from '../disk/disk';
import { recorded, type Recording, replayed } from '../disk/recording';
import { fingerprintOf } from '../scan/fingerprint';
import { survey, type Survey } from '../scan/survey';
import { type LoadPlugins, pluginKey } from './plugins';

/** Names a folder that lasts for one run of Nx. */
export const KEYED_TREES = 'OMOOSPACE_KEYED_TREES';

const homeOf = (store: string, folder: string) =>
  join(
    store,
    createHash('sha256').update(fs.realpathSync.native(folder)).digest('hex').slice(0, 16),
  );

export async function keyOf(surveyed: Survey, loadPlugins: LoadPlugins): Promise<string> {
  return fingerprintOf(surveyed, await pluginKey(surveyed.config, loadPlugins));
}

/** The fingerprint. With a `store`, the tree that it stands for is left there. */
export async function keyTree(
  folder: string,
  loadPlugins: LoadPlugins,
  store?: string,
): Promise<string> {
  if (!store) return keyOf(await survey(realDisk, folder), loadPlugins);
  const { disk, recording } = recorded(realDisk);
  const key = await keyOf(await survey(disk, folder), loadPlugins);
  try {
    fs.mkdirSync(homeOf(store, folder), { recursive: true, mode: 0o700 });
    fs.writeFileSync(join(homeOf(store, folder), key), JSON.stringify(recording));
    return key;
  } catch (error) {
    if (!systemCode(error)) throw error;
    // Nothing could vouch for a pass, so it goes under a key that never comes again.
    return `${key} ${performance.timeOrigin}`;
  }
}

/** The trees that this run has computed a key for. `open` gives nothing for one that was not written whole. */
export function keyedTrees(folder: string, store: string | undefined) {
  const home = store && homeOf(store, folder);
  return (home ? (tryList(realDisk, home)?.files ?? []) : []).map((key) => ({
    key,
    open: (): Disk | undefined => {
      try {
        const text = fs.readFileSync(join(home ?? '', key), 'utf8');
        return replayed(JSON.parse(text) as Recording, realDisk);
      } catch {
        return undefined;
      }
    },
  }));
}
