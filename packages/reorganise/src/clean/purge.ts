// The only code that deletes a user's file.
import { join } from 'node:path';
import {
  baseName,
  cannot,
  groupBy,
  isWithin,
  OmoospaceError,
  parentPath,
  pathWithin,
  suggestCommand,
  systemCode,
} from '@omoospace/core/base';
import {
  changedSince,
  namesIn,
  realDisk,
  removeStamped,
  renameToFree,
  stampsOf,
  TRASH,
} from '@omoospace/core/disk';
import { type Omoospace, readOmoospace } from '@omoospace/core/model';
import type { Plan } from '@omoospace/core/plan';
import {
  assertNoLink,
  assertNotCutOff,
  dropOriginals,
  ORIGINALS,
  PURGING,
  tidyTrash,
  timeOfBin,
  withLock,
} from '@omoospace/journal';
import { amountOf, describeNeeded } from './clean-text';
import { type CleanRequest, namedKinds, timeBefore, confirmOrCancel } from './request';
import { stillNeeded } from './still-needed';
import type { NeededFiles, StampedPath } from './trashed';

/** Deletes the originals of relinked scenes, and the trash's bins except for files that are needed again. */
export async function planPurge(omoospace: Omoospace, request: CleanRequest): Promise<Plan> {
  const { root } = omoospace.config;
  if (request.route !== undefined || namedKinds(request).length > 0 || request.keep !== undefined)
    throw new OmoospaceError(
      'invalid-option',
      '--purge empties the trash, and takes no route, --kind or --keep.',
      `Clean without --purge first, then run "${suggestCommand('clean', '--purge')}".`,
    );
  const { bins, originals, needed, parts, all, isDue } = await selectPurged(omoospace, request);
  if (bins.length + originals.length === 0)
    return { root, actions: [], notes: ['There is nothing to purge.'] };
  if (all.length === 0)
    return {
      root,
      actions: [],
      notes: [...describeNeeded(needed), 'There is nothing else to purge.'],
    };

  const notes = [
    ...parts.flatMap(({ bin, deletable }) =>
      deletable.length === 0
        ? []
        : `DELETE ${deletable[0] === bin ? '' : 'the rest of '}${bin.path}/, ${sizeOf(deletable)}`,
    ),
    ...(originals.length > 0
      ? [`DELETE the originals of relinked scenes in ${ORIGINALS}/, ${sizeOf(originals)}`]
      : []),
    ...describeNeeded(needed),
    `${sizeOf(all)} would be deleted for good. Undo cannot bring them back.`,
  ];
  const changes = all.map(({ path }) => ({ action: 'delete', path }) as const);
  if (!request.yes && !request.ask)
    return {
      root,
      actions: [],
      changes,
      notes: [...notes, 'Nothing was changed. Run it again with --yes to delete them.'],
    };

  // Checks again, as files may change while the prompt waits. It writes nothing, since the disk may be full.
  const purge = async () => {
    assertNotCutOff(root);
    const listed = new Set(needed.flatMap(({ paths }) => paths));
    const now =
      bins.length > 0 ? await stillNeeded(await readOmoospace(root), binsIn(root), request) : [];
    const late = now.filter((each) => isDue(each) && !each.paths.every((path) => listed.has(path)));
    const deletable = [
      ...bins.flatMap((bin) => deletableIn(bin, [...needed, ...late])),
      ...originals,
    ];
    const left = deletable.filter((each) => !remove(root, each));
    dropOriginals(root, []);
    tidyTrash(root, []);
    if (left.length === 0) return [...describeNeeded(late), `Deleted ${sizeOf(deletable)}.`];
    throw new OmoospaceError(
      'unwritable',
      `Not all of ${left.map(({ path }) => path).join(', ')} was deleted: it has changed since it was listed, is in use, or is read-only.`,
      'Look at what is left, then purge again.',
    );
  };
  const finish = async () =>
    (await confirmOrCancel(request, `Delete ${sizeOf(all)} for good? This cannot be undone.`)) ??
    withLock(root, purge, { evenIfFull: true });
  return { root, actions: [], changes, notes, finish };
}

/** What a purge would delete, as `all`, and what it would keep, as `needed`. */
export async function selectPurged(
  omoospace: Omoospace,
  options: Pick<CleanRequest, 'olderThan' | 'force'> & { isQuick?: boolean },
) {
  const { root } = omoospace.config;
  assertNoLink(root, ORIGINALS);
  const before = timeBefore(options.olderThan);
  // Read all bins: a needed scene in a recent bin may load files from an older bin.
  const every = binsIn(root);
  const bins = every.filter(({ path }) => (timeOfBin(baseName(path)) ?? Infinity) < before);
  // An original keeps its scene's mtime, so the ctime tells when it was made.
  const originals = stampedIn(root, ORIGINALS, (name) => /^\w+$/.test(name)).filter(
    ({ stamps }) => Number(stamps.get('')?.ctimeMs) < before,
  );
  const isDue = ({ paths: [path = ''] }: NeededFiles) =>
    bins.some((bin) => isWithin(path, bin.path));
  const needed =
    bins.length > 0 ? (await stillNeeded(omoospace, every, options)).filter(isDue) : [];
  const parts = bins.map((bin) => ({ bin, deletable: deletableIn(bin, needed) }));
  const all = [...parts.flatMap(({ deletable }) => deletable), ...originals];
  return { bins, originals, needed, parts, all, isDue };
}

const binsIn = (root: string) => stampedIn(root, TRASH, (name) => timeOfBin(name) !== undefined);

const sizeOf = (some: readonly StampedPath[]) => amountOf(some.map(({ stamps }) => stamps));

/** The whole bin, or, if some of its files are needed, the largest subtrees without them. */
function deletableIn(bin: StampedPath, needed: readonly NeededFiles[]): StampedPath[] {
  const kept = new Set(
    needed
      .flatMap(({ paths }) => paths)
      .flatMap((path) => (isWithin(path, bin.path) ? pathWithin(path, bin.path) : [])),
  );
  if (kept.size === 0) return [bin];
  const above = new Set(['']);
  for (const path of kept)
    for (let folder = parentPath(path); !above.has(folder); folder = parentPath(folder))
      above.add(folder);
  const isKept = (path: string): boolean =>
    kept.has(path) || (path !== '' && isKept(parentPath(path)));
  const topOf = (path: string): string =>
    above.has(parentPath(path)) ? path : topOf(parentPath(path));
  const rest = [...bin.stamps].filter(([path]) => !above.has(path) && !isKept(path));
  return [...groupBy(rest, ([path]) => topOf(path))].map(([top, stamps]) => ({
    path: `${bin.path}/${top}`,
    stamps: new Map(stamps.map(([path, stamp]) => [pathWithin(path, top), stamp])),
  }));
}

function stampedIn(root: string, folder: string, isOurs: (name: string) => boolean): StampedPath[] {
  try {
    if (!realDisk.follow(join(root, folder))) return [];
    return namesIn(realDisk.list(join(root, folder)))
      .filter(isOurs)
      .map((name) => ({ path: `${folder}/${name}`, stamps: stampsOf(join(root, folder, name)) }));
  } catch (error) {
    throw cannot('read', folder, error, 'Restore it or its permissions.');
  }
}

/** Removes only the listed files, and only if none of them has changed. */
function remove(root: string, { path, stamps }: StampedPath): boolean {
  const own = join(root, path);
  try {
    if (changedSince(own, stamps) !== undefined) return false;
    return removeStamped(stamps.get('')?.isDirectory() ? putAside(own) : own, stamps);
  } catch (error) {
    if (systemCode(error)) return false;
    throw error;
  }
}

/** Renames the folder first, so that undo cannot restore half of it. On a full disk even that may fail. */
function putAside(folder: string): string {
  if (folder.endsWith(PURGING)) return folder;
  try {
    renameToFree(folder, folder + PURGING);
    return folder + PURGING;
  } catch (error) {
    if (/^(ENOSPC|EDQUOT)$/.test(systemCode(error) ?? '')) return folder;
    throw error;
  }
}
