// Who may open what we make in the place of a user's file or folder.
import fs from 'node:fs';
import { tolerating } from '../base/error';
import { copyAcl, mayHaveAcl } from './acl';

const GROUP = 0o070;
const OTHERS = 0o007;

/**
 * Gives `to` the owner, group, mode and access control list of `from`. Pass `hasAcl` where one
 * call of `mayHaveAcl` has answered for many files.
 */
export function copyAccess(from: string, to: string, hasAcl = mayHaveAcl([from, to])): void {
  const like = fs.statSync(from);
  const isSameGroup = takeOwners(to, like);
  // Some disks know no modes.
  const setMode = (mode: number) => tolerating(() => fs.chmodSync(to, mode));
  // The group bits of a file with a list are its mask, which must not count for the whole group.
  if (hasAcl) copyAcl(from, to);
  setMode(isSameGroup ? like.mode : withGroupAsOthers(like.mode));
}

/** Only root may give a file away, and only a member may give it to a group. False if the group differs. */
export function takeOwners(path: string, { uid, gid }: fs.Stats): boolean {
  tolerating(() => fs.chownSync(path, -1, gid));
  tolerating(() => fs.chownSync(path, uid, -1));
  return fs.statSync(path).gid === gid;
}

/** What was meant for one group is not given to another. */
export const withGroupAsOthers = (mode: number) => mode & (~GROUP | ((mode & OTHERS) << 3));

/** The part of a mode that lets in nobody whom `guard` keeps out. `gid` is the group that the mode is for. */
export function narrowedBy(guard: fs.Stats, mode: number, gid: number): number {
  const needed = guard.isDirectory() ? 0o1 : 0o4;
  const othersPass = guard.mode & needed;
  const groupPasses = guard.gid === gid ? guard.mode & (needed << 3) : othersPass;
  return mode & ~(othersPass ? 0 : OTHERS) & ~(groupPasses ? 0 : GROUP);
}
