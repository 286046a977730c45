import type { TargetConfiguration } from '@nx/devkit';
import { PLUGIN_LIST } from '@omoospace/core';
import { fingerprintInput } from './cache-key';
import { UNCACHED_RUN } from './uncached-run';

/** The `options` of the plugin's entry in nx.json. */
export interface OmoospacePluginOptions {
  checkTargetName?: string;
  exportTargetName?: string;
  treeTargetName?: string;
  verifyTargetName?: string;
}

export const DEFAULT_TARGET_NAMES: Required<OmoospacePluginOptions> = {
  checkTargetName: 'check',
  exportTargetName: 'export',
  treeTargetName: 'tree',
  verifyTargetName: 'verify',
};

export function targetsOf(
  projectRoot: string,
  command: string,
  options: OmoospacePluginOptions = {},
): Record<string, TargetConfiguration> {
  const { checkTargetName, exportTargetName, treeTargetName, verifyTargetName } = {
    ...DEFAULT_TARGET_NAMES,
    ...options,
  };
  const about = (description: string) => ({ description, technologies: ['omoospace'] });
  return {
    [checkTargetName]: {
      executor: 'omoospace:check',
      cache: true,
      // File inputs would miss git-ignored files and empty folders, and would hash the media.
      // The list of plugins is one all the same, so that `nx affected` sees a new rule.
      inputs: [
        fingerprintInput(command, projectRoot),
        { env: UNCACHED_RUN },
        `{workspaceRoot}/${PLUGIN_LIST}`,
      ],
      outputs: ['{options.outputFile}'],
      metadata: about('Checks names, routes and profiles against the Omoospace rules.'),
    },
    [exportTargetName]: {
      executor: 'omoospace:export',
      // The cache would hold a second copy of gigabytes.
      cache: false,
      dependsOn: [checkTargetName],
      metadata: about('Writes the packages that the profile declares.'),
    },
    [verifyTargetName]: {
      executor: 'omoospace:verify',
      // Its key would be a hash of every file, which is all of its work.
      cache: false,
      metadata: about('Compares imported packages with their checksums.'),
    },
    [treeTargetName]: {
      executor: 'omoospace:tree',
      cache: false,
      metadata: about('Prints the subspace tree.'),
    },
  };
}
