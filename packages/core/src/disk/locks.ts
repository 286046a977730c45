// Each run writes a lock file of its own and then looks for others, so two runs cannot both take
// over from a dead one.
import fs from 'node:fs';
import { uptime } from 'node:os';
import { join } from 'node:path';
import { ignoringFsErrors } from '../base/error';
import { realDisk, tryList } from './disk';
import { isGone, thisProcess } from './temporary';

export interface Lock {
  path: string;
  /** What it is for, where a folder has several kinds. */
  label: string;
  isLive: boolean;
  /** Set if another machine wrote it, whose process we cannot ask. */
  isElsewhere: boolean;
}

const LOCK = /^(?:(.+)\.)?([0-9a-f]{6}-[1-9]\d*)\.lock$/;

/**
 * The locks that this process holds. In a container every run has the same process id, so the id
 * cannot tell our lock from a dead run's.
 */
const ownLocks = new Set<string>();

export function locksIn(folder: string, names = tryList(realDisk, folder)?.files ?? []): Lock[] {
  return names.flatMap((name) => {
    const [, label = '', owner] = LOCK.exec(name) ?? [];
    const path = join(folder, name);
    if (owner === undefined) return [];
    const isLive =
      owner === thisProcess()
        ? ownLocks.has(path)
        : !isGone(owner, path) && !hasRebooted(owner, path);
    return { path, label, isLive, isElsewhere: !isOurMachine(owner) };
  });
}

/** A lock stores the machine's uptime, since after a power cut another process may reuse the process id. */
function hasRebooted(owner: string, lock: string): boolean {
  return (
    isOurMachine(owner) &&
    Number(ignoringFsErrors(() => fs.readFileSync(lock, 'utf8'))) > uptime() + 1
  );
}

const isOurMachine = (owner: string) => owner.split('-')[0] === thisProcess().split('-')[0];

/** `pid` is for a lock that lasts as long as a program that we started. */
export const lockPathIn = (folder: string, label = '', pid?: number) =>
  join(folder, `${label && `${label}.`}${thisProcess(pid)}.lock`);

export function writeLock(path: string): void {
  ownLocks.add(path);
  // An empty file needs no disk space, and still counts as a lock.
  fs.writeFileSync(path, '');
  fs.writeFileSync(path, String(uptime()));
}

export function removeLock(path: string): void {
  ownLocks.delete(path);
  ignoringFsErrors(() => fs.rmSync(path, { force: true }));
}
