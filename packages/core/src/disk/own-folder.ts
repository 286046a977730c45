// `.omoospace` is shared by all who share the omoospace, whatever their umask. But a user's file
// that is kept there must not become readable to more people than it was.
import fs from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { OmoospaceError, systemCode, ignoringFsErrors } from '../base/error';
import { pathFrom } from '../base/paths';
import { copyAccess, narrowedBy } from './access';
import { mayHaveAcl } from './acl';
import { OWN_FOLDER } from './change-state';

/** These hold one folder per run, in which each file keeps its old relative path. */
const KEEPS_FILES = /^\/(?:trash|replaced|journal\/originals)\/[^/]+\/(.+)/s;
const STICKY = 0o1000;

/** The user's folder that a folder inside `.omoospace` mirrors. */
function mirroredBy(path: string): { root: string; mirrored: string } | undefined {
  const cut = `${path}${sep}`.indexOf(`${sep}${OWN_FOLDER}${sep}`);
  if (cut < 0) return undefined;
  const root = path.slice(0, cut + 1);
  const below = path.slice(root.length + OWN_FOLDER.length).replaceAll(sep, '/');
  return { root, mirrored: join(root, KEEPS_FILES.exec(below)?.[1] ?? '') };
}

/**
 * True if no access control list bears on these new folders or their new parents. One look for all
 * saves a process for each.
 */
export function needNoAcl(folders: Iterable<string>): boolean {
  const own = new Set(folders);
  const bearing = new Set<string>();
  for (const path of own) {
    const { mirrored } = mirroredBy(path) ?? {};
    if (mirrored === undefined) continue;
    if (fs.existsSync(path)) bearing.add(path);
    else if (!fs.existsSync(mirrored)) return false;
    else {
      bearing.add(mirrored);
      own.add(dirname(path));
    }
  }
  return !mayHaveAcl([...bearing]);
}

/**
 * Makes one folder. Inside `.omoospace`, it gets the permissions of the user's folder that it mirrors.
 * `needsNoAcl` is from `needNoAcl`.
 */
export function makeFolder(path: string, needsNoAcl = false): void {
  const { root, mirrored } = mirroredBy(path) ?? {};
  if (root === undefined || mirrored === undefined) return void fs.mkdirSync(path);
  fs.mkdirSync(path, 0o700);
  try {
    copyAccess(mirrored, path, needsNoAcl ? false : undefined);
    const { mode, gid } = fs.statSync(path);
    const narrowed = targetAncestorsOf(root, mirrored).reduce(
      (own, each) => narrowedBy(each, own, gid),
      mode,
    );
    // With the sticky bit, users could not remove each other's files.
    ignoringFsErrors(() => fs.chmodSync(path, (narrowed & ~STICKY) | 0o700));
  } catch (error) {
    if (!(error instanceof OmoospaceError) && !systemCode(error)) throw error;
    ignoringFsErrors(() => fs.chmodSync(path, 0o700));
  }
}

/**
 * The folders above a symbolic link's target. They restrict access too, but are not on the
 * omoospace's path.
 */
function targetAncestorsOf(root: string, folder: string): fs.Stats[] {
  if (!fs.lstatSync(folder).isSymbolicLink()) return [];
  const top = fs.realpathSync(root);
  const ancestors: fs.Stats[] = [];
  let path = fs.realpathSync(folder);
  for (; pathFrom(path, top) === undefined && dirname(path) !== path; path = dirname(path))
    ancestors.push(fs.statSync(path));
  return ancestors;
}

/** Makes a folder and its parents. An existing folder is fine. */
export function makeFolders(path: string, needsNoAcl?: boolean): void {
  if (fs.existsSync(path) || dirname(path) === path) return;
  makeFolders(dirname(path), needsNoAcl);
  try {
    makeFolder(path, needsNoAcl);
  } catch (error) {
    if (systemCode(error) !== 'EEXIST' || !fs.statSync(path).isDirectory()) throw error;
  }
}

/** Makes a folder of ours that hides itself from git, whatever the repository ignores. */
export function makeIgnoredFolder(path: string): void {
  makeFolders(path);
  const ignored = join(path, '.gitignore');
  if (fs.statSync(ignored, { throwIfNoEntry: false })?.size) return;
  fs.writeFileSync(ignored, '*\n', { flush: true });
  ignoringFsErrors(() => fs.chmodSync(ignored, fs.statSync(path).mode & 0o666));
}

/**
 * Grants write access to a folder of ours to those who can write to the omoospace and already enter
 * that folder.
 */
export function shareFolder(root: string, folder: string): void {
  ignoringFsErrors(() => {
    const top = fs.statSync(root);
    const own = fs.statSync(join(root, folder));
    const writers = top.mode & (own.mode << 1) & (own.gid === top.gid ? 0o022 : 0o002);
    if (writers & ~own.mode) fs.chmodSync(join(root, folder), own.mode | writers);
  });
}
