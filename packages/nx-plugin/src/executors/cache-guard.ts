import type { ExecutorContext } from '@nx/devkit';
import { OmoospaceError } from '@omoospace/core/base';
import { hasFingerprint, waitsForDependencies } from '../inference/cache-key';
import { UNCACHED_RUN } from '../inference/run-hooks';

// A project.json or nx.json's targetDefaults can replace what inference set. Nx caches only what
// succeeds, so failing here keeps a wrongly keyed result out of the cache for good.

export const namedInputsIn = ({
  projectName = '',
  projectsConfigurations,
  nxJsonConfiguration,
}: ExecutorContext) => ({
  ...nxJsonConfiguration.namedInputs,
  ...projectsConfigurations.projects[projectName]?.namedInputs,
});

export function assertKeyedByFingerprint(context: ExecutorContext): void {
  const { target } = context;
  const named = namedInputsIn(context);
  if (!target?.cache) return;
  const isKeyedTooSoon = target.dependsOn?.length && !waitsForDependencies(target.inputs, named);
  if (isKeyedTooSoon || !hasFingerprint(target.inputs, named)) {
    throw overridden(
      context,
      'is cached, but its "inputs" were replaced, so it could pass on a tree that has changed',
      'inputs',
    );
  }
}

/** The plugin can bypass the cache only if it sees `--updateBaseline` on the command line. */
export function assertUncachedRun({ target }: ExecutorContext): void {
  const isKeyed =
    process.env[UNCACHED_RUN] && JSON.stringify(target?.inputs).includes(UNCACHED_RUN);
  if (!target?.cache || isKeyed || process.env['NX_SKIP_NX_CACHE'] === 'true') return;
  throw new OmoospaceError(
    'invalid-option',
    'This run would be cached, and a later one would then skip writing the baseline.',
    'Pass --updateBaseline on the command line, or add --skipNxCache.',
  );
}

export function assertNotCached(context: ExecutorContext): void {
  if (context.target?.cache) {
    throw overridden(
      context,
      'is cached, but Nx does not see the files that it reads, so its result could be stale',
      'cache',
    );
  }
}

export function overridden(
  { projectName, targetName, target }: ExecutorContext,
  problem: string,
  key: string,
) {
  return new OmoospaceError(
    'invalid-option',
    `${projectName}:${targetName} ${problem}.`,
    `Remove "${key}" from the project's target, or add "${target?.executor}": {} to targetDefaults in nx.json so that other tools' defaults do not apply to it.`,
  );
}
