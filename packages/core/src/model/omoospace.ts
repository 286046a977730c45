import { join } from 'node:path';
import { type Disk, realDisk } from '../disk/disk';
import type { OmoospaceConfig } from '../scan/config';
import { survey, type Survey } from '../scan/survey';
import { buildModel, type Model } from './model';

/** One scan of an omoospace: its model, and the config that a plan or an export starts from. */
export interface Omoospace {
  config: OmoospaceConfig;
  model: Model;
}

export function omoospaceOf(surveyed: Survey): Omoospace {
  return { config: surveyed.config, model: buildModel(surveyed) };
}

/** Takes any folder in an omoospace. */
export async function readOmoospace(folder: string, disk: Disk = realDisk): Promise<Omoospace> {
  return omoospaceOf(await survey(disk, folder));
}

/** A model without the contents, which are nearly all frames. */
export async function readSources({ disk, root, places }: OmoospaceConfig): Promise<Model> {
  const closed = join(root, places.contents);
  const list: Disk['list'] = (path) =>
    path === closed ? { files: [], folders: [], links: [] } : disk.list(path);
  return (await readOmoospace(root, { ...disk, list, listLater: undefined })).model;
}
