// What each export held, and what it rewrote. `receive` compares what comes back with this.
import { hash } from 'node:crypto';
import { join } from 'node:path';
import { type Disk, OWN_FOLDER, tryList } from '@omoospace/core/disk';
import { readOwnJson } from '@omoospace/core/profile';
import type { Change } from '@omoospace/formats';
import { type Checksums, writeChecksums } from './checksums';

export const SENT = `${OWN_FOLDER}/sent`;
const FORMAT_VERSION = 1;
const RECORD = /^(.+)\.[\da-f]{8}\.json$/;

export interface SentFile {
  /** In the package. */
  path: string;
  sha256: string;
  /** Its path from the omoospace, where that differs. */
  own?: string;
  /** Set if it was there only because a scene loads it. */
  isLoaded?: true;
  /** For a scene whose links were rewritten: how, and the checksum of our own file. */
  changes?: Change[];
  original?: string;
}

export interface Sent {
  name: string;
  version: string;
  /** In ISO 8601. Unset for a package that has no record. */
  exported?: string;
  files: SentFile[];
}

/** Two exports of one version may both have been sent, so each has a record of its own. */
export function sentPathOf(
  { name, version }: Pick<Sent, 'name' | 'version'>,
  digests: Checksums,
): string {
  return `${SENT}/${name}-${version}.${hash('sha256', writeChecksums(new Map([...digests].sort()))).slice(0, 8)}.json`;
}

/** The path of each record, with the name and version of its package as in `Shot-1.0.0`. */
export function listSent(disk: Disk, root: string): { path: string; label: string }[] {
  return (tryList(disk, join(root, SENT))?.files ?? []).flatMap((name) => {
    const [, label] = RECORD.exec(name) ?? [];
    return label ? { path: `${SENT}/${name}`, label } : [];
  });
}

export function readSent(disk: Disk, root: string, path: string): Sent | undefined {
  const isFile = (file: Partial<SentFile> | null) =>
    typeof file?.path === 'string' && typeof file.sha256 === 'string';
  return readOwnJson(disk, root, {
    path,
    formatVersion: FORMAT_VERSION,
    read: (sent) =>
      Array.isArray(sent['files']) && sent['files'].every(isFile)
        ? (sent as unknown as Sent)
        : undefined,
    remedy: 'Restore it, or remove it and give the package that was sent with --against.',
  });
}

/** One file a line. */
export function writeSent({ files, ...head }: Sent): string {
  const start = JSON.stringify({ formatVersion: FORMAT_VERSION, ...head }).slice(0, -1);
  return `${start},"files":[\n${files.map((file) => JSON.stringify(file)).join(',\n')}\n]}\n`;
}
