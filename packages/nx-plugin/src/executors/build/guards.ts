// Nx caches only what succeeds, so failing here keeps a wrong result out of the cache for good.
import { join } from 'node:path';
import type { ExecutorContext } from '@nx/devkit';
import { buildKeyOf, type BuildResult, type KeyRequest, UNREPEATED } from '@omoospace/build';
import { childPath, globTest, OmoospaceError, pathFrom } from '@omoospace/core/base';
import { KEYED_TREES, keysGiven } from '@omoospace/core/check';
import { realDisk } from '@omoospace/core/disk';
import { readConfig } from '@omoospace/core/scan';
import { reachesIntoAny } from '../../inference/build-targets';
import { expandInputs } from '../../inference/cache-key';
import { namedInputsIn, overridden } from '../cache-guard';
import type { BuildOptions } from './options';

const outputsOf = ({ target, projectName = '', projectsConfigurations }: ExecutorContext) =>
  (target?.outputs ?? []).map((output) =>
    output
      .replace('{workspaceRoot}/', '')
      .replace('{projectRoot}', projectsConfigurations.projects[projectName]?.root ?? '.')
      .replace('{projectName}', projectName),
  );

/** Returns how the target's key is made, or undefined if Nx will not store this run. */
export function assertSafeToCache(
  root: string,
  options: BuildOptions,
  context: ExecutorContext,
): KeyRequest | undefined {
  const { target } = context;
  if (!target?.cache || process.env['NX_SKIP_NX_CACHE'] === 'true') return undefined;
  const commands = expandInputs(target.inputs, namedInputsIn(context)).flatMap((input) =>
    'runtime' in input ? input.runtime : [],
  );
  const has = (flag: string) => commands.some((command) => command.includes(` --build ${flag} `));
  const { step, check, routes = [] } = options;
  const isOfStep = step !== undefined && has(`--step=${Buffer.from(step).toString('hex')}`);
  if (!isOfStep && !has('--current'))
    throw overridden(
      context,
      'is cached, but its "inputs" do not tell whether a job is out of date',
      'cache',
    );
  const folder = pathFrom(context.root, root) ?? '';
  const work = readConfig(realDisk, root).places.mainFolders.map(({ path }) =>
    childPath(folder, path),
  );
  if (reachesIntoAny(outputsOf(context), work))
    throw overridden(
      context,
      'is cached, and a hit would overwrite files in the omoospace',
      'outputs',
    );
  if (isOfStep && (check || routes.length > 0))
    throw new OmoospaceError(
      'invalid-option',
      `Nx would cache this run as all of the step ${step}.`,
      'Add --skipNxCache, or use "omoospace build".',
    );
  return isOfStep ? { step } : { mustBeCurrent: true };
}

/** Nx has made its key before the run. If a file was saved since, the outputs are not those of that key. */
export async function assertStillKeyed(
  root: string,
  request: KeyRequest,
  { jobs }: BuildResult,
  context: ExecutorContext,
) {
  const given = keysGiven(root, process.env[KEYED_TREES], JSON.stringify(request)).filter(
    (key) => !key.startsWith(UNREPEATED),
  );
  const now = given.length > 0 ? await buildKeyOf(root, request) : undefined;
  if (given.some((key) => key !== now))
    throw new OmoospaceError(
      'interrupted',
      'A file was saved during the build, so Nx must not cache it.',
      'Build again.',
    );
  const tests = outputsOf(context).map((pattern) => globTest(pattern, { dot: true }));
  const files = jobs.flatMap(({ step, files: own = [] }) => (step === request.step ? own : []));
  const lost = files
    .map((path) => pathFrom(context.root, join(root, path)) ?? path)
    .find((path) => !tests.some((test) => test(path)));
  if (lost !== undefined)
    throw new OmoospaceError(
      'invalid-profile',
      `The step ${request.step} also wrote ${lost}, which Nx would not restore from its cache.`,
      "Give it a folder of its own, as in to: '{dist}/models/{route}.gltf'.",
    );
}
