// The places where nobody from outside gets to add a file.
import { join } from 'node:path';
import { baseName, fold, isWithin, parentPath, segmentsOf } from '@omoospace/core/base';
import type { Omoospace } from '@omoospace/core/model';
import { isManifestName, isProfileName, subrouteOf } from '@omoospace/core/names';
import { isOutside } from '@omoospace/formats';
import type { Draft } from '@omoospace/journal';

/** Files that programs obey without being asked. */
const OBEYED = /^(\..*|node_modules|(package|project|nx)\.json)$/i;

export function whyNotAt(
  path: string,
  { config, model }: Omoospace,
  draft: Draft,
): string | undefined {
  const names = segmentsOf(path);
  const name = baseName(path);
  if (
    isOutside(path) ||
    names.some((each) => OBEYED.test(each)) ||
    isProfileName(name) ||
    isManifestName(name)
  )
    return 'Programs would obey a file of that name, so look at it first.';
  if (model.imports.some(({ folder }) => isWithin(fold(path), fold(folder))))
    return 'It would change an imported package.';
  if (subrouteOf(name) !== undefined && config.disk.follow(join(config.root, parentPath(path))))
    return 'It would change the routes of our files.';
  const folders = names.slice(0, -1).map((_, at) => names.slice(0, at + 1).join('/'));
  const isMain = (folder: string) => config.places.mainFolders.some((main) => main.path === folder);
  const obstacle = folders.find(
    (folder) => !isMain(folder) && draft.itemAt(folder)?.kind === 'link',
  );
  if (obstacle) return `${obstacle} is a link to another place.`;
  const held = draft.obstacleTo(parentPath(path));
  return held === undefined || (held === parentPath(path) && draft.itemAt(held)?.kind !== 'file')
    ? undefined
    : `${held} is in its way.`;
}

/** A name that programs obey does no harm with another ending. */
export const withHarmlessNames = (path: string) =>
  segmentsOf(path)
    .map((name) =>
      OBEYED.test(name) || isProfileName(name) ? `${name.replace(/^\./, '_')}.received` : name,
    )
    .join('/');
