import { type Entry, flatten, holdsWork } from '@omoospace/core/model';
import { TEXTURE_FOLDER } from '@omoospace/core/names';
import {
  IMAGES,
  isGeneric,
  isMayaWorkspace,
  isModel,
  isScene,
  isSource,
  kindOf,
  placeOfAll,
} from './kinds';
import type { Load } from './loads';

/** An asset comes with pictures and papers. Beside footage or sound, a model is just one more file. */
const NO_PART_OF_AN_ASSET = /^Contents\/(Audios|Videos)$/;

/** What a folder holds, at any depth. */
interface Held {
  /** The files that lie in no whole folder. */
  loose: Entry[];
  hasWhole: boolean;
}

/** The folders that are one asset, or scenes with their own files. Each has the place that it goes to. */
export function findWholeFolders(
  top: readonly Entry[],
  loads: ReadonlyMap<string, readonly Load[]>,
): Map<Entry, string> {
  const wholes = new Map<Entry, string>();
  const visit = (entry: Entry): Held => {
    if (entry.kind !== 'folder') return { loose: holdsWork(entry) ? [entry] : [], hasWhole: false };
    const within = entry.children.map(visit);
    const held = {
      loose: within.flatMap(({ loose }) => loose),
      hasWhole: within.some(({ hasWhole }) => hasWhole),
    };
    const place =
      isWhole(entry, held, loads.has(entry.path)) && placeOfAll(flatten(entry.children));
    if (!place) return held;
    wholes.set(entry, place);
    return { loose: [], hasWhole: true };
  };
  top.forEach(visit);
  return wholes;
}

function isWhole({ name, children }: Entry, { loose, hasWhole }: Held, isLinked: boolean): boolean {
  if (children.some(isMayaWorkspace)) return true;
  if (isGeneric(name) || TEXTURE_FOLDER.test(name)) return false;
  if (isLinked) return true;

  // Many formats cannot be read, and many links are dead, so the folder itself is evidence too.
  if (loose.some(isScene)) return !loose.every(isSource);
  if (loose.some((entry) => NO_PART_OF_AN_ASSET.test(kindOf(entry) ?? ''))) return false;
  if (loose.some(isModel)) return !loose.every(isModel);
  const servesAll = (child: Entry) =>
    TEXTURE_FOLDER.test(child.name) || (child.role === 'fixed' && /^readme/i.test(child.name));
  return hasWhole && children.some(servesAll) && loose.some((entry) => kindOf(entry) === IMAGES);
}
