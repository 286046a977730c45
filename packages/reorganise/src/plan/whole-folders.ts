import { type Entry, flatten, holdsWork } from '@omoospace/core/model';
import { TEXTURE_FOLDER } from '@omoospace/core/names';
import {
  IMAGES,
  isGeneric,
  isMayaWorkspace,
  isModel,
  isScene,
  isSource,
  destinationOf,
  destinationOfAll,
} from './kinds';
import type { Load } from './loads';

/** An asset may include images and documents. A folder with footage or sound is not one asset. */
const NO_PART_OF_AN_ASSET = /^Contents\/(Audios|Videos)$/;

/** What a folder holds, at any depth. */
interface FolderContents {
  /** The files that lie in no whole folder. */
  loose: Entry[];
  hasWhole: boolean;
}

/** The folders that move whole, with their destinations: one asset, or scenes with their own files. */
export function findWholeFolders(
  top: readonly Entry[],
  loads: ReadonlyMap<string, readonly Load[]>,
): Map<Entry, string> {
  const wholes = new Map<Entry, string>();
  const visit = (entry: Entry): FolderContents => {
    if (entry.kind !== 'folder') return { loose: holdsWork(entry) ? [entry] : [], hasWhole: false };
    const within = entry.children.map(visit);
    const contents = {
      loose: within.flatMap(({ loose }) => loose),
      hasWhole: within.some(({ hasWhole }) => hasWhole),
    };
    const place =
      isWhole(entry, contents, loads.has(entry.path)) && destinationOfAll(flatten(entry.children));
    if (!place) return contents;
    wholes.set(entry, place);
    return { loose: [], hasWhole: true };
  };
  top.forEach(visit);
  return wholes;
}

function isWhole(
  { name, children }: Entry,
  { loose, hasWhole }: FolderContents,
  isLinked: boolean,
): boolean {
  if (children.some(isMayaWorkspace)) return true;
  if (isGeneric(name) || TEXTURE_FOLDER.test(name)) return false;
  if (isLinked) return true;

  // Many formats cannot be read, and many links are broken, so the folder's contents count as evidence too.
  if (loose.some(isScene)) return !loose.every(isSource);
  if (loose.some((entry) => NO_PART_OF_AN_ASSET.test(destinationOf(entry) ?? ''))) return false;
  if (loose.some(isModel)) return !loose.every(isModel);
  const servesAll = (child: Entry) =>
    TEXTURE_FOLDER.test(child.name) || (child.role === 'fixed' && /^readme/i.test(child.name));
  return (
    hasWhole && children.some(servesAll) && loose.some((entry) => destinationOf(entry) === IMAGES)
  );
}
