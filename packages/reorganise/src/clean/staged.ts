import { join } from 'node:path';
import { baseName, childPath, OmoospaceError, segmentsOf } from '@omoospace/core/base';
import { at } from '@omoospace/core/check';
import { walk } from '@omoospace/core/disk';
import { type Entry, fileEntries, type Omoospace, pathsOf } from '@omoospace/core/model';
import {
  extendRoute,
  nameInCloud,
  partsOf,
  readFileName,
  type Route,
  startsWith,
  type Unit,
  withoutLitter,
} from '@omoospace/core/names';
import { Folder, holdsProfile, Units } from '@omoospace/core/scan';
import type { Draft } from '@omoospace/journal';
import { companionsIn, type CleanCandidate } from './candidate';

const NESTED: Unit = { what: 'an omoospace of its own', naming: 'free' };

/** The files in StagedData. Its folders stay, since programs are set to write there. */
export async function stagedIn(
  { config, model }: Omoospace,
  route: Route,
  draft: Draft,
): Promise<CleanCandidate[]> {
  const { disk, root, places, layout } = config;
  if (disk.follow(join(root, places.staged)) !== 'folder') return [];
  const units = new Units(config, model.settings);
  const entries: Entry[] = [];
  await walk<Folder | undefined>(disk, root, [[places.staged, undefined]], {
    listed({ path, absolute, state: parent }, listing, enter) {
      const files = withoutLitter(listing.files).filter((name) => !nameInCloud(name));
      const owned = new Map<string, Unit>();
      const folder = new Folder(baseName(path), path, files);
      for (const child of withoutLitter(listing.folders)) {
        const isNested = holdsProfile(disk, join(absolute, child));
        const unit = isNested ? NESTED : units.at(childPath(path, child), files);
        if (unit) owned.set(child, unit);
        else enter(child, folder);
      }
      if (owned.size > 0)
        Object.assign(folder, { units: owned, files: [...files, ...owned.keys()].sort() });
      for (const entry of fileEntries(folder, layout, parent)) entries.push(entry);
    },
    failed({ path }, { cause, remedy }) {
      throw new OmoospaceError('unreadable', `Cannot read ${path}: ${cause}.`, `${remedy}.`);
    },
  });

  const isOnRoute = ({ path }: Entry) =>
    route.length === 0 ||
    segmentsOf(path).some((name) =>
      startsWith(extendRoute([], partsOf(readFileName(name).stem, layout.style), layout), route),
    );
  const withCompanions = companionsIn(draft, entries);
  return entries
    .filter((entry) => !entry.owner && entry.role !== 'fixed' && isOnRoute(entry))
    .map((entry) => ({
      kind: 'staged',
      label: at(entry).sequence ?? entry.path,
      paths: withCompanions(pathsOf(entry)),
      successors: [],
      keepReason: entry.unit
        ? `it is ${entry.unit.what}`
        : entry.role === 'autosave'
          ? 'it is an autosave away from its scene, and may hold later work'
          : undefined,
    }));
}
