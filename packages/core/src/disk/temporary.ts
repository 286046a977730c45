import { createHash, randomUUID } from 'node:crypto';
import { lstatSync } from 'node:fs';
import { hostname } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { systemCode } from '../base/error';
import { namesIn, realDisk, tryList } from './disk';

/**
 * `tmp` is our own, possibly partial file, and is always safe to delete. `old` is a complete file
 * or folder that was moved aside. `moving` is a complete file on its way to its target name.
 */
type Purpose = 'tmp' | 'old' | 'moving';

export interface Temporary {
  path: string;
  /** The path that it was made for, as `shortened` returns it. */
  target: string;
  purpose: Purpose;
  owner: string;
}

const NAME = /^\.(.+)\.omoospace-([0-9a-f]{6}-[1-9]\d*)-[0-9a-f]{6}\.(tmp|old|moving)$/s;
/** Leaves room for our suffix within a name's 255 bytes. */
const MAX_NAME_BYTES = 215;
const DAY = 24 * 3600 * 1000;

let ownHost: string | undefined;
const thisHost = () =>
  (ownHost ??= createHash('sha256').update(hostname()).digest('hex').slice(0, 6));

/** Names this process among all that share a disk. */
export function thisProcess(pid = process.pid): string {
  return `${thisHost()}-${pid}`;
}

/** A process on another machine cannot be checked, so it counts as gone once its file is a day old. */
export function isGone(owner: string, work: string): boolean {
  const [host, pid] = owner.split('-');
  if (host !== thisHost())
    return Date.now() - (lstatSync(work, { throwIfNoEntry: false })?.ctimeMs ?? 0) > DAY;
  try {
    process.kill(Number(pid), 0);
    return false;
  } catch (error) {
    return systemCode(error) !== 'EPERM';
  }
}

/** Shortens a path's name to fit into a temporary's name. Nearly every path is returned unchanged. */
export function shortened(path: string): string {
  const name = basename(path);
  if (Buffer.byteLength(name) <= MAX_NAME_BYTES) return path;
  const hash = createHash('sha256').update(name).digest('hex').slice(0, 16);
  return join(dirname(path), `${[...name].slice(0, 40).join('')}~${hash}`);
}

/** A hidden name beside `target`, so that a rename from it never crosses a device. */
export function temporaryBeside(target: string, purpose: Purpose = 'tmp'): string {
  const id = `omoospace-${thisProcess()}-${randomUUID().slice(0, 6)}`;
  return join(dirname(target), `.${basename(shortened(target))}.${id}.${purpose}`);
}

/** The purpose of one of our temporaries. Undefined for any other name. */
export function purposeOf(name: string): Purpose | undefined {
  return NAME.exec(name)?.[3] as Purpose | undefined;
}

export function temporariesIn(folder: string): Temporary[] {
  const listing = tryList(realDisk, folder);
  return (listing ? namesIn(listing) : []).flatMap((name) => {
    const [, target, owner = '', purpose] = NAME.exec(name) ?? [];
    const path = join(folder, name);
    return target ? { path, target: join(folder, target), purpose: purpose as Purpose, owner } : [];
  });
}

/** The temporaries that killed runs have left in a folder, without those of live runs. */
export function abandonedIn(folder: string): Temporary[] {
  return temporariesIn(folder).filter(({ owner, path }) => isGone(owner, path));
}
