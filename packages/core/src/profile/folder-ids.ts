import { dirname, join, resolve } from 'node:path';
import { OmoospaceError } from '../base/error';
import { suggestChoice } from '../base/spelling';
import { type Disk, tryList } from '../disk/disk';
import { isSkippedFolder } from '../names/leftovers';
import { readOwnJson } from './own-json';

/** Increase this when the format changes incompatibly. */
const FORMAT_VERSION = 1;

/** Relative to the root folder that a template created. */
export const IDS_PATH = '.omoospace/ids.json';

/** Maps each id to its folder, relative to that root. */
export type FolderIds = Map<string, string>;

const LEVELS_BELOW = 3;

export function readFolderIds(disk: Disk, root: string): FolderIds {
  const ids = readOwnJson(disk, root, {
    path: IDS_PATH,
    formatVersion: FORMAT_VERSION,
    read: ({ ids }) => {
      const entries = Object.entries(ids ?? {});
      return entries.every(([, folder]) => typeof folder === 'string') ? entries : undefined;
    },
    remedy: 'Remove it, and run its template again.',
  });
  return new Map(ids as [string, string][] | undefined);
}

export function writeFolderIds(ids: FolderIds): Buffer {
  const held = { formatVersion: FORMAT_VERSION, ids: Object.fromEntries(ids) };
  return Buffer.from(`${JSON.stringify(held, undefined, 2)}\n`);
}

/**
 * The absolute folder with this id. Searches the roots at or above `start`, nearest first, and then
 * those below it, where the match must be unique.
 */
export function folderOfId(disk: Disk, id: string, start: string): string {
  if (disk.follow(resolve(start)) !== 'folder')
    throw new OmoospaceError(
      'not-found',
      `There is no folder ${start}.`,
      'Give one that a template made.',
    );
  const known = new Set<string>();
  const lookIn = (root: string) => {
    const ids = readFolderIds(disk, root);
    for (const each of ids.keys()) known.add(each);
    // The epp format uses `shot` and `shots` for the same folder.
    const path = ids.get(id) ?? ids.get(id === 'shot' ? 'shots' : id === 'shots' ? 'shot' : id);
    return path === undefined ? [] : [resolve(root, path)];
  };

  let found: string[] = [];
  for (
    let root = resolve(start), last = '';
    found.length === 0 && root !== last;
    [last, root] = [root, dirname(root)]
  )
    found = lookIn(root);
  for (
    let level = 0, roots = [resolve(start)];
    found.length === 0 && level < LEVELS_BELOW;
    level++
  ) {
    roots = roots.flatMap((root) =>
      (tryList(disk, root)?.folders ?? []).flatMap((name) =>
        isSkippedFolder(name) ? [] : join(root, name),
      ),
    );
    found = roots.flatMap(lookIn);
  }

  const [folder, other] = found;
  if (folder === undefined) {
    const remedy =
      known.size > 0
        ? suggestChoice(id, [...known])
        : 'Give a folder that a template with ids has made.';
    throw new OmoospaceError('not-found', `No folder has the id "${id}".`, remedy);
  }
  if (other)
    throw new OmoospaceError(
      'invalid-option',
      `Both ${folder} and ${other} have the id "${id}".`,
      "Give the project's folder too.",
    );
  if (disk.follow(folder) === 'folder') return folder;
  throw new OmoospaceError(
    'not-found',
    `The id "${id}" names ${folder}, which is gone.`,
    `Restore it, or mend ${IDS_PATH}.`,
  );
}
