import { dirname, join } from 'node:path';
import { isTaken } from '@omoospace/core/disk';
import { nextPackageVersion } from '@omoospace/core/names';
import { type Changes, changesBetween, isSame } from '../diff/changes';
import type { Checksums } from '../package/checksums';
import { withPackage } from '../package/open-package';
import type { PackagePlan } from './export-plan';
import { falseIfUnreadable } from './replace-export';

/** How an export differs from the earlier export of the same version, which may have been sent already. */
export interface Replaced extends Changes {
  /** A version that no export in the folder has. Unset if the version has no number. */
  suggestedVersion?: string;
}

/** The checksums of the export that is now at the plan's target. */
export async function earlierChecksums({ target }: PackagePlan): Promise<Checksums | undefined> {
  if (!isTaken(target)) return undefined;
  const read = withPackage(target, {}, ({ checksums }) => checksums);
  return (await read.catch(falseIfUnreadable)) || undefined;
}

export function replacedBy(
  { declaration: { name, version }, target }: PackagePlan,
  earlier: Checksums | undefined,
  digests: Checksums,
): Replaced | undefined {
  const changes = earlier && changesBetween(earlier, digests);
  if (!changes || isSame(changes)) return undefined;
  const isExported = (each: string) =>
    ['', '.zip'].some((ending) => isTaken(join(dirname(target), `${name}-${each}${ending}`)));
  let suggestedVersion = nextPackageVersion(version);
  while (suggestedVersion && isExported(suggestedVersion))
    suggestedVersion = nextPackageVersion(suggestedVersion);
  return { ...changes, suggestedVersion };
}
