import { dirname, join, resolve } from 'node:path';
import { suggestCommand } from '../base/advice';
import { causeOf, OmoospaceError } from '../base/error';
import { type ChangeState, readChangeState, unfinishedWarning } from '../disk/change-state';
import { type Disk, type Listing, realDisk, tryList } from '../disk/disk';
import { locatePlaces, type Places } from '../layout/places';
import { isProfileName, preferredName, PROFILE_NAME } from '../names/profile-names';
import { assertSound } from '../profile/edit';
import { type ProfileReading, readProfile } from '../profile/read-profile';
import { tryReadFile } from '../profile/saved-file';

/** What the root folder and the profile say, which is all that a single route needs. */
export interface OmoospaceConfig extends ProfileReading {
  /** Absolute. */
  root: string;
  disk: Disk;
  places: Places;
  /** The change state from before anything else was read. */
  change: ChangeState;
}

function profileIn(listing: Listing | undefined): string | undefined {
  return listing && preferredName(listing.files.concat(listing.links).filter(isProfileName));
}

export const holdsProfile = (disk: Disk, folder: string) =>
  profileIn(tryList(disk, folder)) !== undefined;

/** The nearest folder at or above `start` that holds a profile. `start` need not exist. */
export function findRoot(disk: Disk, start: string): string | undefined {
  for (let folder = resolve(start); ; folder = dirname(folder)) {
    if (holdsProfile(disk, folder)) return folder;
    if (dirname(folder) === folder) return undefined;
  }
}

/** The warning for a query to print if the omoospace around a path has an unfinished change. */
export function warningAt(path: string): string | undefined {
  const root = findRoot(realDisk, path);
  return root && unfinishedWarning(readChangeState(root).unfinished);
}

/** The omoospace that a folder belongs to. */
export function rootOf(disk: Disk, folder: string): string {
  // Searching upwards from a mistyped or unreadable folder could check another omoospace, and pass.
  try {
    listOrExplain(disk, resolve(folder));
  } catch (error) {
    if (!(error instanceof OmoospaceError) || disk.follow(resolve(folder))) throw error;
    throw new NoOmoospace(folder, error.problem, error.remedy);
  }
  const root = findRoot(disk, folder);
  if (root) return root;
  throw noOmoospace(folder);
}

/** A path is in no omoospace. A front end may catch this to give a better remedy. */
export class NoOmoospace extends OmoospaceError {
  constructor(
    readonly path: string,
    problem: string,
    remedy: string,
  ) {
    super('not-found', problem, remedy);
  }
}

export function noOmoospace(path: string, remedy = 'Give a path in one'): OmoospaceError {
  return new NoOmoospace(
    path,
    `${path === '.' ? 'The working directory' : path} is in no omoospace: no folder there or above holds an ${PROFILE_NAME}.`,
    `${remedy}, or create one with "${suggestCommand('workspace')}". For a folder that already has files, use "${suggestCommand('adopt')}".`,
  );
}

export function readConfig(disk: Disk, root: string): OmoospaceConfig {
  const change = readChangeState(root);
  const listing = listOrExplain(disk, root);
  const name = profileIn(listing);
  if (!name)
    throw new OmoospaceError(
      'not-found',
      `${root} holds no ${PROFILE_NAME}.`,
      'Restore the profile.',
    );
  const linked = listing.links.filter((link) => disk.follow(join(root, link)) !== 'file');
  const rootFolders = listing.folders.concat(linked);
  const reading = readProfile(tryReadFile(disk, root, name), rootFolders);
  return {
    ...reading,
    root,
    disk,
    change,
    places: locatePlaces(reading.layout, reading.profile, rootFolders),
  };
}

function listOrExplain(disk: Disk, folder: string): Listing {
  try {
    return disk.list(folder);
  } catch (error) {
    throw new OmoospaceError(
      'unreadable',
      `Cannot open the folder ${folder}: ${causeOf(error)}.`,
      'Give the folder of an omoospace.',
    );
  }
}

/** Throws if the profile cannot be parsed. It decides the layout, and so the folders and routes. */
export function assertLayoutKnown({ file }: OmoospaceConfig): void {
  if (!file.document) assertSound(file.problems);
}
