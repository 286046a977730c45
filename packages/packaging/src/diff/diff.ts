import { basename, resolve } from 'node:path';
import { OmoospaceError, type ProgressOptions, tallyFor } from '@omoospace/core/base';
import { digestOf } from '@omoospace/core/disk';
import { CHECKSUMS_NAME, MANIFEST_NAME } from '@omoospace/core/names';
import { compareFiles, type Difference } from '../package/compare';
import { type OpenPackage, withPackage } from '../package/open-package';
import { type Changes, changesBetween, isSame } from './changes';

export interface DiffedPackage {
  /** Absolute. */
  path: string;
  name?: string;
  version?: string;
  files: number;
  hasChecksums: boolean;
  /** How its files differ from its own checksums. */
  differences: Difference[];
}

export interface PackageDiff extends Changes {
  from: DiffedPackage;
  to: DiffedPackage;
  /** False if either package differs from its own checksums. */
  same: boolean;
}

export interface DiffOptions extends ProgressOptions {
  /** The encoding of the file names, for a ZIP that does not state it. */
  encoding?: string;
}

/** Compares two ZIPs or folders. The files are hashed again, since the checksums may be out of date. */
export function diffPackages(
  from: string,
  to: string,
  options: DiffOptions = {},
): Promise<PackageDiff> {
  // Open both first, so that a mistyped path is reported before gigabytes are read.
  return withPackage(from, options, (first) =>
    withPackage(to, options, async (second) => {
      [first, second].forEach(assertPackage);
      const before = await hash(first, options);
      const after = await hash(second, options);
      const changes = changesBetween(before.digests, after.digests);
      const isIntact = before.about.differences.length + after.about.differences.length === 0;
      return { from: before.about, to: after.about, same: isIntact && isSame(changes), ...changes };
    }),
  );
}

function assertPackage({ label, manifest, checksums }: OpenPackage): void {
  if (manifest || checksums?.size) return;
  throw new OmoospaceError(
    'not-found',
    `${label} is no package, as it has no ${MANIFEST_NAME} and no ${CHECKSUMS_NAME}.`,
    'Give the ZIP or the folder of one package.',
  );
}

async function hash({ label, entries, manifest, checksums }: OpenPackage, options: DiffOptions) {
  const tally = tallyFor(`Reading ${basename(label)}`, entries, options);
  const digests = new Map<string, string>();
  const differences = await compareFiles(entries, checksums ?? new Map(), tally, digests);
  for (const { path, kind, read } of entries) {
    // Symbolic links are not followed, so two of them never count as equal.
    if (kind === 'other') digests.set(path, `unknown ${resolve(label, path)}`);
    else if (kind === 'file' && !digests.has(path))
      digests.set(path, await digestOf(read(), (chunk) => tally(chunk.length)));
  }
  const about: DiffedPackage = {
    path: resolve(label),
    name: manifest?.name,
    version: manifest?.version,
    files: digests.size,
    hasChecksums: checksums !== undefined,
    differences: checksums ? differences : [],
  };
  return { about, digests };
}
