import { lstatSync, statfsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import {
  childPath,
  fold,
  formatBytes,
  InUseError,
  OmoospaceError,
  type ProgressOptions,
  suggestCommand,
  tallyFor,
  totalSize,
} from '@omoospace/core/base';
import { namesIn, realDisk, tryList } from '@omoospace/core/disk';
import {
  assertSafeEntries,
  badPackage,
  comparePackageVersions,
  MANIFEST_NAME,
  PackageError,
} from '@omoospace/core/names';
import { whyNotPackageName } from '@omoospace/core/profile';
import type { OmoospaceConfig } from '@omoospace/core/scan';
import type { Checksums } from '../package/checksums';
import { compareFiles, compareNames, listDifferences } from '../package/compare';
import { FORMAT_VERSION } from '../package/manifest';
import { type OpenPackage, withPackage } from '../package/open-package';

export interface Identity {
  name: string;
  version: string;
}

/** Where a package would go, and what is there now. */
export interface ImportTarget {
  /** From the omoospace's root. */
  path: string;
  occupant?: { version?: string; checksums?: Checksums };
}

export interface PlaceOptions extends ProgressOptions {
  force?: boolean;
  /** For a large package, compares only file names, so that a dry run stays quick. */
  quick?: boolean;
}

const QUICK_BYTES = 64 * 2 ** 20;

/** Returns a package's name and version, after every check that needs no file contents. */
export function identify(opened: OpenPackage): Identity {
  const identity = identities.get(opened) ?? readIdentity(opened);
  identities.set(opened, identity);
  return identity;
}

/** Cached, since the preview and the unpacking both ask, and each check looks at every entry. */
const identities = new WeakMap<OpenPackage, Identity>();

function readIdentity({ label, entries, manifest, checksums }: OpenPackage): Identity {
  assertSafeEntries(label, entries);
  if (!manifest)
    throw badPackage(
      label,
      `is no package, as it has no ${MANIFEST_NAME} at its root or in one wrapping folder`,
      'Unpack other data into a folder of its own by hand.',
    );
  const {
    name = '',
    version = '',
    formatVersion = '1',
    problems: [problem],
  } = manifest;
  if (problem)
    throw new OmoospaceError(
      'invalid-package',
      `${label}: ${problem.path}:${problem.line}:`,
      problem.message,
    );
  if (Number(formatVersion) > FORMAT_VERSION)
    throw badPackage(
      label,
      `has package format ${formatVersion}, and this release reads format ${FORMAT_VERSION}`,
      'Update omoospace.',
    );
  const nameFault = whyNotPackageName(name);
  if (nameFault) throw badPackage(label, `is named "${name}", which ${nameFault}`);
  // Only other tools write no checksums.
  if (!checksums && manifest.formatVersion) throw badPackage(label, 'has lost its SHA256SUMS');
  const differences = checksums ? compareNames(entries, checksums) : [];
  if (differences.length > 0)
    throw badPackage(
      label,
      `does not match its checksums: ${listDifferences(differences)}`,
      `Ask its maker for a new export. If it is work that has come back to you, run "${suggestCommand('receive')}".`,
    );
  return { name: name.normalize(), version };
}

/** The folder that a package has, or would get. */
export function placeOf({ root, places }: OmoospaceConfig, incoming: Identity) {
  const listing = tryList(realDisk, join(root, places.imports));
  const twins = (listing ? namesIn(listing) : []).filter(
    (name) => fold(name) === fold(incoming.name),
  );
  const held = twins.find((name) => name === incoming.name) ?? twins[0];
  return { path: childPath(places.imports, held ?? incoming.name), isTaken: held !== undefined };
}

/** Throws if the existing folder must not be replaced without `force`. */
export async function findPlace(
  config: OmoospaceConfig,
  incoming: Identity,
  options: PlaceOptions,
): Promise<ImportTarget> {
  const { root, places } = config;
  const { path, isTaken } = placeOf(config, incoming);
  if (!isTaken) return { path };

  const { obstacle, ...occupant } = await inspect(join(root, path), incoming, options);
  if (!obstacle || options.force)
    return { path, occupant: obstacle ? { version: occupant.version } : occupant };
  throw new OmoospaceError(
    'exists',
    `${path} ${obstacle}.`,
    `Pass --force to replace it, which sets it aside in ${places.staged}.`,
  );
}

async function inspect(
  absolute: string,
  incoming: Identity,
  options: PlaceOptions,
): Promise<NonNullable<ImportTarget['occupant']> & { obstacle?: string }> {
  if (!lstatSync(absolute).isDirectory())
    return { obstacle: 'is a file or a link, and no package' };
  try {
    return await withPackage(absolute, {}, async (held) => ({
      version: held.manifest?.version,
      checksums: held.checksums,
      obstacle: await obstacleIn(held, incoming, options),
    }));
  } catch (error) {
    if (!(error instanceof OmoospaceError) || error instanceof InUseError) throw error;
    const why = error instanceof PackageError ? `${error.label} ${error.detail}` : error.message;
    return { obstacle: `cannot be compared with its checksums (${why})` };
  }
}

async function obstacleIn(
  { manifest, checksums, entries }: OpenPackage,
  incoming: Identity,
  options: PlaceOptions,
) {
  const { name, version } = manifest ?? {};
  if (name === undefined || version === undefined) return 'is there, and is no package';
  if (fold(name) !== fold(incoming.name)) return `holds another package, ${name}`;
  const order = comparePackageVersions(incoming.version, version);
  if (order === undefined)
    return `is version ${version}, and ${incoming.version} may be a downgrade`;
  if (order < 0) return `is version ${version}, so ${incoming.version} would be a downgrade`;
  if (!checksums) return 'has no checksums, so it may have local edits';
  const differences =
    options.quick && totalSize(entries) > QUICK_BYTES
      ? compareNames(entries, checksums)
      : await compareFiles(
          entries,
          checksums,
          tallyFor(`Verifying ${name} ${version}`, entries, options),
        );
  return differences.length > 0 ? `has local edits: ${listDifferences(differences)}` : undefined;
}

export function assertRoom(folder: string, entries: readonly { size: number }[]): void {
  if (!realDisk.follow(folder)) return assertRoom(dirname(folder), entries);
  const { bavail, bsize, blocks } = statfsSync(folder);
  const needed = totalSize(entries);
  const free = bavail * bsize;
  // Some network and virtual disks report no size at all.
  if (blocks === 0 || needed <= free) return;
  throw new OmoospaceError(
    'limit',
    `The package unpacks to ${formatBytes(needed)}, and the disk has ${formatBytes(free)} free.`,
    'Free some space.',
  );
}
