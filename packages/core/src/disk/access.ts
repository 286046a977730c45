// Permissions for the files and folders that we create in place of a user's.
import fs from 'node:fs';
import { ignoringFsErrors } from '../base/error';
import { copyAcl, mayHaveAcl } from './acl';

const GROUP = 0o070;
const OTHERS = 0o007;

/**
 * Gives `to` the owner, group, mode and access control list (ACL) of `from`. Pass `hasAcl` if one
 * call of `mayHaveAcl` has covered many files.
 */
export function copyAccess(from: string, to: string, hasAcl = mayHaveAcl([from, to])): void {
  const stats = fs.statSync(from);
  const isSameGroup = copyOwnership(to, stats);
  // Some file systems have no modes.
  const setMode = (mode: number) => ignoringFsErrors(() => fs.chmodSync(to, mode));
  // With an ACL, the group bits are the ACL's mask, and must not be granted to the whole group.
  if (hasAcl) copyAcl(from, to);
  setMode(isSameGroup ? stats.mode : withGroupAsOthers(stats.mode));
}

/** Only root may change the owner, and only a member may set a group. False if the group still differs. */
export function copyOwnership(path: string, { uid, gid }: fs.Stats): boolean {
  ignoringFsErrors(() => fs.chownSync(path, -1, gid));
  ignoringFsErrors(() => fs.chownSync(path, uid, -1));
  return fs.statSync(path).gid === gid;
}

/** Limits the group's permissions to those of others, for a file whose group could not be kept. */
export const withGroupAsOthers = (mode: number) => mode & (~GROUP | ((mode & OTHERS) << 3));

/** Removes from `mode` the permissions of anyone whom `guard` denies access. `gid` is the mode's group. */
export function narrowedBy(guard: fs.Stats, mode: number, gid: number): number {
  const needed = guard.isDirectory() ? 0o1 : 0o4;
  const othersPass = guard.mode & needed;
  const groupPasses = guard.gid === gid ? guard.mode & (needed << 3) : othersPass;
  return mode & ~(othersPass ? 0 : OTHERS) & ~(groupPasses ? 0 : GROUP);
}
