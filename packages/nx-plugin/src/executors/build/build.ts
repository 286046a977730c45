import { join } from 'node:path';
import type { ExecutorContext } from '@nx/devkit';
import { printBuild } from '@omoospace/build';
import { OmoospaceError } from '@omoospace/core/base';
import { findProgram } from '@omoospace/core/disk';
import spawn from 'cross-spawn';
import { BUILD_EXECUTOR } from '../../inference/build-targets';
import { execute } from '../execute';
import { assertSafeToCache, assertStillKeyed } from './guards';
import type { BuildOptions } from './options';

export default function buildExecutor(options: BuildOptions, context: ExecutorContext) {
  return execute(context, async (root) => {
    const { step, check, routes = [] } = options;
    const keyRequest = assertSafeToCache(root, options, context);
    const isWhole = step === undefined && !check && routes.length === 0;
    const cached = isWhole ? cachedStepsOf(context) : new Map<string, string>();
    const result = await printBuild(
      [root],
      {
        ...options,
        verbose: context.isVerbose,
        steps: step === undefined ? [] : [step],
        isWanted: (job) => !cached.has(job.step.name),
      },
      process,
    );
    const success = result.passed && runLeftOut([...cached.values()], context);
    if (success && keyRequest) await assertStillKeyed(root, keyRequest, result, context);
    return { output: '', success };
  });
}

/** The steps that have a cached target of their own, each with the name of that. */
function cachedStepsOf({ projectsConfigurations, projectName = '' }: ExecutorContext) {
  const targets = Object.entries(projectsConfigurations.projects[projectName]?.targets ?? {});
  return new Map(
    targets.flatMap(([name, { executor, cache, options, outputs }]) => {
      const { step } = (options ?? {}) as BuildOptions;
      return executor === BUILD_EXECUTOR && cache && step && outputs?.length ? [[step, name]] : [];
    }),
  );
}

/** `targetDefaults` may have replaced our `dependsOn`. Those steps still go through Nx, for its cache. */
function runLeftOut(
  targets: readonly string[],
  { root, projectName, target }: ExecutorContext,
): boolean {
  const before = (target?.dependsOn ?? []).map((each) =>
    typeof each === 'string' ? each : each.target,
  );
  return targets
    .filter((name) => !before.includes(name))
    .every((name) => {
      const nx = findProgram('./node_modules/.bin/nx', { from: root }) ?? findProgram('nx');
      if (!nx)
        throw new OmoospaceError(
          'not-found',
          `Nx was not found in ${join(root, 'node_modules')}.`,
          `Add "${name}" to the target's "dependsOn".`,
        );
      const args = [
        'run',
        `${projectName}:${name}`,
        '--excludeTaskDependencies',
        '--outputStyle=static',
      ];
      return (
        spawn.sync(nx, args, { cwd: root, stdio: ['ignore', 'inherit', 'inherit'] }).status === 0
      );
    });
}
