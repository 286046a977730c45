import { fold, pathFrom } from '../base/paths';
import { comparePackageVersions } from '../names/package-version';
import type { OmoospaceConfig } from '../scan/config';

/**
 * A later version that another omoospace declares. `source` is the declaring omoospace's folder,
 * and `into` the importing one's.
 */
export interface NewerPackage {
  version: string;
  source: string;
  into: string;
}

export function newerPackageThan(
  { name = '', version }: { name?: string; version?: string },
  siblings: readonly OmoospaceConfig[],
  workspace: string,
  ownRoot: string,
): NewerPackage | undefined {
  let newest: NewerPackage | undefined;
  for (const { root, profile } of siblings) {
    const declared = profile.packages.find((each) => fold(each.name) === fold(name));
    if (
      declared &&
      version &&
      (comparePackageVersions(declared.version, newest?.version ?? version) ?? 0) > 0
    )
      newest = {
        version: declared.version,
        source: pathFrom(workspace, root) || '.',
        into: pathFrom(workspace, ownRoot) || '.',
      };
  }
  return newest;
}
