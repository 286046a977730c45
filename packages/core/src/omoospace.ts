import { type Disk, realDisk } from './disk/disk';
import { buildModel, type Model } from './model/model';
import { pluginKey, withPluginRules } from './plugins';
import { fingerprintOf } from './scan/fingerprint';
import type { Ground } from './scan/ground';
import { survey } from './scan/survey';

/** One scan of an omoospace: its model, and the ground that a plan or an export starts from. */
export interface Omoospace {
  ground: Ground;
  model: Model;
}

// All take any folder in an omoospace.

export async function readOmoospace(folder: string, disk: Disk = realDisk): Promise<Omoospace> {
  const surveyed = await survey(disk, folder);
  return { ground: surveyed.ground, model: buildModel(surveyed) };
}

/** With the rules of the workspace's plugins. */
export async function readForCheck(folder: string, disk: Disk = realDisk): Promise<Omoospace> {
  return withPluginRules(await readOmoospace(folder, disk));
}

export async function readFingerprint(folder: string, disk: Disk = realDisk): Promise<string> {
  const surveyed = await survey(disk, folder);
  return fingerprintOf(surveyed, await pluginKey(disk, surveyed.ground.root));
}
