import { totalSize } from '@omoospace/core/base';
import { LIST_NAME, writeList } from './delivery-list';
import type { PackagePlan } from './export-plan';
import type { LeftOut } from './left-out';
import type { PackageFault } from './package-faults';
import type { Replaced } from './replaced-package';

export interface ExportedPackage {
  name: string;
  version: string;
  /** The absolute path of the ZIP or the folder. */
  path: string;
  /** `unchanged` means that it already existed with the same files. `planned` means a dry run. */
  status: 'written' | 'unchanged' | 'planned';
  /** The omoospace's files in it, and their size before compression. */
  files: number;
  bytes: number;
  entries: { path: string; size: number }[];
  /** `Package.yml`, and the README and `MISSING.txt` where they are written. An import counts these too. */
  ownEntries: { path: string; size: number }[];
  /** The autosaves and tool folders among its items, which were not packed. */
  leftBehind: string[];
  /** All that was not packed, with the reason. */
  leftOut: LeftOut[];
  /** The links of its scenes that will not, or may not, work once it is unpacked. */
  faults: PackageFault[];
  /** The scenes whose copies in the package have other links than the originals. */
  relinked: string[];
  /** Each file from outside the omoospace: its path in the package, and where it really lies. */
  outside: { path: string; origin: string }[];
  /** The variables that its receiver must set, each with its folder in the package. */
  variables: Record<string, string>;
  /** Whether it has a `MISSING.txt`, which `allowMissing` writes for broken links. */
  listsMissing: boolean;
  /** If someone saved into the earlier export while it was being replaced, the folder that has their files. */
  kept?: string;
  /** Set if it replaces a package with the same version but different files. */
  replaced?: Replaced;
  /** Why the omoospace could not keep a record of what was sent. */
  unrecorded?: string;
}

export function describe(
  {
    declaration: { name, version },
    target,
    texts,
    files,
    leftOut,
    faults,
    rewrites,
    variables,
    missingList,
    delivered,
  }: PackagePlan,
  status: ExportedPackage['status'],
): ExportedPackage {
  const entries = files.map(({ path, size }) => ({ path, size }));
  return {
    name,
    version,
    path: target,
    status,
    files: files.length,
    bytes: totalSize(files),
    entries,
    ownEntries: [
      ...[...texts].map(([path, text]) => ({ path, size: Buffer.byteLength(text) })),
      ...(delivered ? [{ path: LIST_NAME, size: writeList(delivered, new Map()).length }] : []),
    ],
    leftBehind: leftOut
      .filter(({ kind }) => kind === 'autosave' || kind === 'tool-folder')
      .map(({ path }) => path),
    leftOut,
    faults,
    relinked: [...rewrites.keys()],
    outside: files.flatMap(({ path, origin }) => (origin ? { path, origin } : [])),
    variables: Object.fromEntries(variables),
    listsMissing: missingList !== undefined,
  };
}
