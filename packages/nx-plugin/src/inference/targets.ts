import type { TargetConfiguration } from '@nx/devkit';
import { AFTER_DEPENDENCIES } from './cache-key';
import { UNCACHED_RUN } from './run-hooks';

/** The `options` of the plugin's entry in nx.json. */
export interface OmoospacePluginOptions {
  /** Also starts the names of `build-<step>` and `build-check`. */
  buildTargetName?: string;
  checkTargetName?: string;
  exportTargetName?: string;
  linksTargetName?: string;
  reportTargetName?: string;
  reviewTargetName?: string;
  treeTargetName?: string;
  verifyTargetName?: string;
}

export const DEFAULT_TARGET_NAMES: Required<OmoospacePluginOptions> = {
  buildTargetName: 'build',
  checkTargetName: 'check',
  exportTargetName: 'export',
  linksTargetName: 'links',
  reportTargetName: 'report',
  reviewTargetName: 'review',
  treeTargetName: 'tree',
  verifyTargetName: 'verify',
};

export function targetsOf(
  checkInputs: NonNullable<TargetConfiguration['inputs']>,
  options: OmoospacePluginOptions = {},
): Record<string, TargetConfiguration> {
  const {
    checkTargetName,
    exportTargetName,
    linksTargetName,
    reportTargetName,
    reviewTargetName,
    treeTargetName,
    verifyTargetName,
  } = {
    ...DEFAULT_TARGET_NAMES,
    ...options,
  };
  const about = (description: string) => ({ description, technologies: ['omoospace'] });
  return {
    [checkTargetName]: {
      executor: 'omoospace:check',
      cache: true,
      inputs: [...checkInputs, { env: UNCACHED_RUN }, AFTER_DEPENDENCIES],
      outputs: ['{options.outputFile}'],
      metadata: about('Checks names, routes and profiles against the Omoospace rules.'),
    },
    [linksTargetName]: {
      executor: 'omoospace:links',
      // A cache key would have to read every scene. `links` keeps its own index instead.
      cache: false,
      // These only tell `nx affected` when to run it.
      inputs: checkInputs.filter((input) => typeof input === 'string' || 'fileset' in input),
      metadata: about('Reads the file paths inside scenes, and finds the broken ones.'),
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
      // A cache key would have to hash every file, which is all that `verify` does.
      cache: false,
      metadata: about('Compares imported packages with their checksums.'),
    },
    [reportTargetName]: {
      executor: 'omoospace:report',
      // The report shows sizes and times, which the fingerprint does not cover.
      cache: false,
      metadata: about('Writes one HTML page with the tree, the findings and where the disk went.'),
    },
    [reviewTargetName]: {
      executor: 'omoospace:review',
      // It keeps each encoded shot itself, where Nx could only keep the whole movie.
      cache: false,
      metadata: about(
        'Makes one movie of the newest render of each shot, in the order of the cut.',
      ),
    },
    [treeTargetName]: {
      executor: 'omoospace:tree',
      cache: false,
      metadata: about('Prints the subspace tree.'),
    },
  };
}
