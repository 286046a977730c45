import { isWithin, limit, OmoospaceError, plainPath } from '@omoospace/core/base';
import {
  bytesOf,
  CACHE_FOLDER,
  openFolder,
  type PackageSource,
  realDisk,
  type SourceEntry,
} from '@omoospace/core/disk';
import {
  assertSafeEntries,
  badPackage,
  CHECKSUMS_NAME,
  isManifestName,
  MANIFEST_NAME,
  preferredName,
} from '@omoospace/core/names';
import { type Manifest, readManifest, tooLarge } from '@omoospace/core/profile';
import { openZip } from '../zip/zip-source';
import { type Checksums, readChecksums } from './checksums';
import { isSystemLitter } from './entry-kinds';

/** A package as it is read, whether from a ZIP or a folder. */
export interface OpenPackage {
  /** The path that it was opened by. */
  label: string;
  /** With paths from the package's root. Litter and the checksums file are left out. */
  entries: SourceEntry[];
  manifest?: Manifest;
  checksums?: Checksums;
  inferredEncoding?: string;
}

// Far more than any real line, and yet a bound on what is read into memory.
const BYTES_PER_CHECKSUM = 1024;
const MIN_CHECKSUMS_LIMIT = 64 * 2 ** 20;

/** Opens a package for as long as `use` runs. */
export type Opener = <T>(use: (opened: OpenPackage) => T | Promise<T>) => Promise<T>;

/** For a ZIP or a folder that is used more than once. A ZIP's lists are read again only if it has changed. */
export function openerOf(path: string, { encoding }: { encoding?: string }): Opener {
  let known: { source: PackageSource; opened: OpenPackage } | undefined;
  return async (use) => {
    if (!known?.source.reopen?.()) known = undefined;
    const source = known?.source ?? (await openSource(path, encoding));
    try {
      known ??= { source, opened: await readPackage(path, source) };
      return await use(known.opened);
    } finally {
      source.close();
    }
  };
}

export function withPackage<T>(
  path: string,
  options: { encoding?: string },
  use: (opened: OpenPackage) => T | Promise<T>,
): Promise<T> {
  return openerOf(path, options)(use);
}

export async function openSource(path: string, encoding?: string): Promise<PackageSource> {
  const kind = realDisk.follow(path);
  if (!kind)
    throw new OmoospaceError(
      'not-found',
      `${path} does not exist.`,
      'Give the ZIP or the folder of a package.',
    );
  // A folder needs no safety check: its files are already on disk, and a comparison reports odd ones.
  if (kind === 'folder') return openFolder(path);
  const source = await openZip(path, encoding);
  try {
    assertSafeEntries(
      path,
      source.entries.filter((entry) => !isSystemLitter(entry.path) || entry.path.includes('..')),
    );
    return source;
  } catch (error) {
    source.close();
    throw error;
  }
}

export async function readPackage(label: string, source: PackageSource): Promise<OpenPackage> {
  const all = unwrapped(source.entries);
  const fileAt = (path?: string) =>
    all.find((entry) => entry.path === path && entry.kind === 'file');
  const checksumsEntry = fileAt(CHECKSUMS_NAME);
  const checksums = checksumsEntry && (await checksumsIn(label, checksumsEntry, all.length));
  const manifestEntry = fileAt(preferredName(all.map(({ path }) => path).filter(isManifestName)));
  return {
    label,
    entries: all.filter(
      (entry) => entry !== checksumsEntry && (!isAdded(entry.path) || checksums?.has(entry.path)),
    ),
    manifest: manifestEntry && (await manifestIn(manifestEntry)),
    checksums,
    inferredEncoding: source.inferredEncoding,
  };
}

/** `links` leaves its index in an unzipped archive that is an omoospace. */
const isAdded = (path: string) => isSystemLitter(path) || isWithin(path, CACHE_FOLDER);

/** Zipping a folder puts one more level around the package. */
function unwrapped(written: readonly SourceEntry[]): SourceEntry[] {
  const entries = written
    .map((entry) => ({ ...entry, path: plainPath(entry.path) }))
    .filter(({ path }) => path !== '');
  const paths = entries.map(({ path }) => path).filter((path) => !isSystemLitter(path));
  const [wrapper] = paths[0]?.split('/') ?? [];
  const start = `${wrapper}/`;
  if (
    paths.some((path) => path !== wrapper && !path.startsWith(start)) ||
    !paths.some((path) => path.startsWith(start) && isManifestName(path.slice(start.length)))
  )
    return entries;
  return entries.flatMap((entry) =>
    entry.path.startsWith(start) ? { ...entry, path: entry.path.slice(start.length) } : [],
  );
}

async function checksumsIn(label: string, entry: SourceEntry, entries: number): Promise<Checksums> {
  const isTooLarge = entry.size > Math.max(entries * BYTES_PER_CHECKSUM, MIN_CHECKSUMS_LIMIT);
  const checksums = isTooLarge
    ? { failure: 'is far larger than its entries need' }
    : readChecksums(await bytesOf(entry));
  if ('failure' in checksums)
    throw badPackage(label, `has a ${CHECKSUMS_NAME} that ${checksums.failure}`);
  return checksums;
}

export async function manifestIn(entry: SourceEntry): Promise<Manifest> {
  const limited = limit('profileMegabytes');
  return readManifest(
    entry.size > limited.value * 2 ** 20
      ? tooLarge(MANIFEST_NAME, limited)
      : { path: entry.path, bytes: await bytesOf(entry) },
  );
}
