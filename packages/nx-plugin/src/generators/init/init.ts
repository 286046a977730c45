import { type NxJsonConfiguration, readNxJson, type Tree, updateNxJson } from '@nx/devkit';
import { GitIgnore } from '@omoospace/core/disk';
import { planPatterns } from '@omoospace/core/plan';
import { SYNC_GENERATOR } from '@omoospace/generators';
import { BUILD_EXECUTOR } from '../../inference/build-targets';
import { DEFAULT_TARGET_NAMES, targetsOf } from '../../inference/targets';
import { missesQuotedPaths } from '../../invocation/nx-version';
import { generate } from '../generate';
import { withJournaledWrites } from '../journaled-writes';

const PLUGIN = 'omoospace';
// Only advice, since git's settings belong to the user, and clones do not inherit them.
const QUOTED_PATHS =
  'Before Nx 23.3, "nx affected" misses a file whose name is not ASCII, such as 心脏.blend. Run "git config core.quotepath false" in each clone, and in CI.';

export function isRegistered(tree: Tree): boolean {
  const plugins = readNxJson(tree)?.plugins ?? [];
  return plugins.some((entry) => (typeof entry === 'string' ? entry : entry.plugin) === PLUGIN);
}

export async function initGenerator(tree: Tree): Promise<void> {
  // Nx runs without nx.json, but then silently drops updates to it.
  const isNew = !tree.exists('nx.json');
  if (isNew) tree.write('nx.json', '{}\n');
  const nxJson = readNxJson(tree) ?? {};
  const before = JSON.stringify(nxJson);
  if (!isRegistered(tree))
    nxJson.plugins = [...(nxJson.plugins ?? []), { plugin: PLUGIN, options: DEFAULT_TARGET_NAMES }];
  const generators = nxJson.sync?.globalGenerators ?? [];
  if (!generators.includes(SYNC_GENERATOR))
    nxJson.sync = { ...nxJson.sync, globalGenerators: [...generators, SYNC_GENERATOR] };
  isolateTargetDefaults(nxJson);
  // Writing would reformat the file, also where nothing has changed.
  if (JSON.stringify(nxJson) !== before) updateNxJson(tree, nxJson);

  // Otherwise git would offer to commit exports in `dist`, and Nx would read them to hash them.
  const groups = [
    { heading: '# Exported omoospace packages', lines: ['/dist/'] },
    {
      heading: '# Installed packages, and the cache of Nx',
      lines: isNew ? ['node_modules/', '.nx/'] : [],
    },
  ];
  await generate(tree, (disk) => {
    const git = new GitIgnore(disk, tree.root);
    const lines = groups.flatMap(({ heading, lines: own }) => {
      const lacking = own.filter((line) => !git.ignores(line.replaceAll('/', '')));
      return lacking.length > 0 ? [heading, ...lacking] : [];
    });
    return {
      root: tree.root,
      actions:
        lines.length > 0 ? planPatterns(disk, tree.root, '', { path: '.gitignore', lines }) : [],
      notes: missesQuotedPaths() ? [QUOTED_PATHS] : [],
    };
  });
}

/**
 * Defaults for another tool's `check` or `export` would replace our cache settings. Nx prefers
 * defaults that are keyed by executor, so an empty entry keeps the others off.
 */
function isolateTargetDefaults({ targetDefaults }: NxJsonConfiguration): void {
  const targets = {
    ...targetsOf([]),
    [DEFAULT_TARGET_NAMES.buildTargetName]: { executor: BUILD_EXECUTOR },
  };
  for (const [name, { executor }] of Object.entries(targets)) {
    if (executor && targetDefaults?.[name]) targetDefaults[executor] ??= {};
  }
}

/** For defaults that were added after `init`. */
export function isolateTargetDefaultsIn(tree: Tree): void {
  const nxJson = readNxJson(tree) ?? {};
  const before = JSON.stringify(nxJson);
  isolateTargetDefaults(nxJson);
  if (JSON.stringify(nxJson) !== before) updateNxJson(tree, nxJson);
}

export default withJournaledWrites(initGenerator);
