import { join } from 'node:path';
import { childPath, fold, isWithin, pathFrom } from '../base/paths';
import { realDisk, tryList } from '../disk/disk';
import { realPathOf } from '../disk/real-path';
import { type Folder, foldersIn } from './folder';

const holds = (folder: string, path: string) => pathFrom(fold(folder), fold(path)) !== undefined;

/**
 * Finds which of `places`, or which symbolic link inside one, contains an absolute path or its real
 * path. Links deeper than a place's direct children are known only from `scanned`.
 */
export function mainFolderContaining(
  root: string,
  places: readonly string[],
  absolute: string,
  scanned?: Folder,
): string | undefined {
  const own = places.filter((place) => place !== '');
  const plain = own.find((place) => holds(join(root, place), absolute));
  if (plain) return plain;

  const links = own.flatMap((place) =>
    (tryList(realDisk, join(root, place))?.links ?? []).map((name) => childPath(place, name)),
  );
  const closed = (scanned ? foldersIn(scanned) : []).flatMap(({ path, state }) =>
    state === 'closed' && own.some((place) => isWithin(path, place)) ? path : [],
  );
  const realRoot = realPathOf(root);
  const real = realPathOf(absolute);
  return [...own, ...links, ...closed].find((path) => {
    const target = realPathOf(join(root, path));
    // Ignore a link to an ancestor of the omoospace, which would leave nowhere to write.
    return holds(target, real) && !holds(target, realRoot);
  });
}
