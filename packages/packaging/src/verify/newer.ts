import { fold, pathFrom } from '@omoospace/core/base';
import type { OmoospaceConfig } from '@omoospace/core/scan';
import { compareVersions } from '../package/versions';

/**
 * A later version that another omoospace declares. `source` is the declaring omoospace's folder,
 * and `into` the importing one's.
 */
export interface NewerVersion {
  version: string;
  source: string;
  into: string;
}

export function newerThan(
  { name = '', version }: { name?: string; version?: string },
  siblings: readonly OmoospaceConfig[],
  workspace: string,
  ownRoot: string,
): NewerVersion | undefined {
  let newest: NewerVersion | undefined;
  for (const { root, profile } of siblings) {
    const declared = profile.packages.find((each) => fold(each.name) === fold(name));
    if (
      declared &&
      version &&
      (compareVersions(declared.version, newest?.version ?? version) ?? 0) > 0
    )
      newest = {
        version: declared.version,
        source: pathFrom(workspace, root) || '.',
        into: pathFrom(workspace, ownRoot) || '.',
      };
  }
  return newest;
}
