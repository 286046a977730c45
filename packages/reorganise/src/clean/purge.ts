// The only code that deletes a user's file.
import { join } from 'node:path';
import { cannot, OmoospaceError, systemCode } from '@omoospace/core/base/error';
import { baseName } from '@omoospace/core/base/paths';
import { TRASH } from '@omoospace/core/disk/change-state';
import { namesIn, realDisk } from '@omoospace/core/disk/disk';
import { changedSince, removeStamped, type Stamps, stampsOf } from '@omoospace/core/disk/stamps';
import { renameToFree } from '@omoospace/core/disk/swap';
import type { Plan } from '@omoospace/core/plan/plan';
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
import { amountOf } from './clean-text';
import { type CleanRequest, namedKinds, timeBefore, unlessAgreed } from './request';

interface Doomed {
  path: string;
  stamps: Stamps;
}

/** Deletes the bins of the trash, and the originals of relinked scenes. */
export function planPurge(root: string, request: CleanRequest): Plan {
  if (request.route !== undefined || namedKinds(request).length > 0 || request.keep !== undefined)
    throw new OmoospaceError(
      'invalid-option',
      '--purge empties the trash, and takes no route, --kind or --keep.',
      'Clean without --purge first, then run "nx g omoospace:clean --purge".',
    );
  assertNoLink(root, ORIGINALS);
  const before = timeBefore(request.olderThan);
  const bins = doomedIn(root, TRASH, (name) => (timeOfBin(name) ?? Infinity) < before);
  // An original keeps its scene's date, but becoming one is a change.
  const originals = doomedIn(root, ORIGINALS, (name) => /^\w+$/.test(name)).filter(
    ({ stamps }) => Number(stamps.get('')?.ctimeMs) < before,
  );
  const all = [...bins, ...originals];
  if (all.length === 0) return { root, actions: [], notes: ['There is nothing to purge.'] };

  const amountIn = (some: readonly Doomed[]) => amountOf(some.map(({ stamps }) => stamps));
  const notes = [
    ...bins.map((bin) => `DELETE ${bin.path}/, ${amountIn([bin])}`),
    ...(originals.length > 0
      ? [`DELETE the originals of relinked scenes in ${ORIGINALS}/, ${amountIn(originals)}`]
      : []),
    `${amountIn(all)} would be deleted for good. Undo cannot bring them back.`,
  ];
  if (!request.yes && !request.ask)
    return {
      root,
      actions: [],
      notes: [...notes, 'Nothing was changed. Run it again with --yes to delete them.'],
    };

  const purge = () => {
    assertNotCutOff(root);
    const left = all.filter((each) => !remove(root, each, bins.includes(each)));
    dropOriginals(root, []);
    tidyTrash(root, []);
    if (left.length === 0) return Promise.resolve([`Deleted ${amountIn(all)}.`]);
    throw new OmoospaceError(
      'unwritable',
      `Not all of ${left.map(({ path }) => path).join(', ')} was deleted: it has changed since it was listed, is in use, or is read-only.`,
      'Look at what is left, then purge again.',
    );
  };
  const finish = async () =>
    (await unlessAgreed(request, `Delete ${amountIn(all)} for good? This cannot be undone.`)) ??
    withLock(root, purge);
  return { root, actions: [], notes, finish };
}

function doomedIn(root: string, folder: string, isOurs: (name: string) => boolean): Doomed[] {
  try {
    if (!realDisk.follow(join(root, folder))) return [];
    return namesIn(realDisk.list(join(root, folder)))
      .filter(isOurs)
      .map((name) => ({ path: `${folder}/${name}`, stamps: stampsOf(join(root, folder, name)) }));
  } catch (error) {
    throw cannot('read', folder, error, 'Restore it or its permissions.');
  }
}

/** Removes only what was listed, and only if all of it is still as it was. */
function remove(root: string, { path, stamps }: Doomed, isBin: boolean): boolean {
  const own = join(root, path);
  const aside = isBin && !baseName(path).endsWith(PURGING) ? own + PURGING : own;
  try {
    if (changedSince(own, stamps) !== undefined) return false;
    if (aside !== own) renameToFree(own, aside);
    return removeStamped(aside, stamps);
  } catch (error) {
    if (systemCode(error)) return false;
    throw error;
  }
}
