// `omoospace/core`. Every export here is public API, so there are few.
import { checkFolder, type CheckOptions, type CheckResult, keyTree } from '@omoospace/core/check';
import { loadPlugins } from '@omoospace/generators';
import type { LinksOptions, LinksResult } from '@omoospace/graph';

export { OmoospaceError } from '@omoospace/core/base';
export { readSubspaceTree, routeOf } from '@omoospace/core/queries';
export { exportOmoospace, verifyPackages } from '@omoospace/packaging';

// Each takes the omoospace's folder, or any folder in it.

/** The findings of every rule that is on, less those in the baseline, in a stable order. */
export function checkOmoospace(folder: string, options: CheckOptions = {}): Promise<CheckResult> {
  return checkFolder(folder, loadPlugins, options);
}

/** A hash that changes whenever the findings may have. */
export function fingerprint(folder: string): Promise<string> {
  return keyTree(folder, loadPlugins);
}

/** The links inside the given scenes or folders, with their findings. The paths need not be in an omoospace. */
export async function readLinks(
  paths: string | readonly string[] = '.',
  { allVersions, maxWarnings, unused }: LinksOptions = {},
): Promise<LinksResult> {
  const { checkLinks } = await import('@omoospace/graph');
  return checkLinks([paths].flat(), {
    allVersions,
    maxWarnings,
    unused,
    cwd: process.cwd(),
    loadPlugins,
  });
}
