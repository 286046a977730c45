import { join, relative, sep } from 'node:path';
import { type Ask, count, OmoospaceError, pathFrom, suggestCommand } from '@omoospace/core/base';
import type { LoadPlugins } from '@omoospace/core/check';
import type { Disk } from '@omoospace/core/disk';
import type { FileProcessors, Plan } from '@omoospace/core/plan';
import { IDS_PATH, readFolderIds, type ShotFacts, writeFolderIds } from '@omoospace/core/profile';
import { type Expanded, expandRuns } from './expand/expand-runs';
import { addBase, withIgnoreFiles, keepEmptyFolders, withShotFacts } from './in-omoospace';
import { describeDroppedOptions, describeNewFindings, describeStrayMarker } from './result-text';
import { type RunsRequest, runsOf } from './inputs/runs';
import { describeUnused } from './inputs/unused';
import { type Dialect, warningText } from './model/model';
import { processChanges, withTransformedValues } from './processors';
import { loadTemplate, type TemplateSearchPaths } from './read/find-template';
import { type Change, changesFor } from './write/changes';
import { runHook } from './write/hooks';
import { planChanges } from './write/plan-changes';

export interface TemplateRequest extends TemplateSearchPaths, RunsRequest {
  /** What the user ran, for the journal. */
  command: string;
  /** A name or a file. */
  template: string;
  dialect?: Dialect;
  /** What the generator would write without a template. */
  base?: Plan;
  /** If the template fills a new omoospace: the options that were given for its profile. */
  profile?: { layout?: string; description?: string };
  /** Facts to record in each marker, whatever the template writes there. Keyed by absolute path. */
  facts?: ReadonlyMap<string, ShotFacts>;
  overwrite?: boolean;
  runHooks?: boolean;
  /** Set only in an interactive terminal. */
  ask?: Ask;
  processors?: FileProcessors;
  loadPlugins: LoadPlugins;
  watcherReadsRootOnly?: boolean;
}

export async function planTemplate(disk: Disk, request: TemplateRequest): Promise<Plan> {
  const { workspaceRoot, processors } = request;
  const template = loadTemplate(disk, request.template, request, request.dialect);
  const { runs: given, notes, base = request.base } = await runsOf(disk, template, request);
  const unused = describeUnused(template, request.vars);
  const asked = processors ? await withTransformedValues(template, given, processors) : given;
  const expanded = await expandRuns(template, asked, { ...request, disk }, request.ask);
  const { output, runs, warnings } = expanded;
  if (base) addBase(output, base);

  const found = changesFor(disk, output, request.overwrite ?? false);
  const views = processors
    ? await processChanges(template, expanded, found.changes, processors)
    : [];
  const listed = withShotFacts(disk, found.changes, request.facts).concat(
    idChanges(disk, expanded),
  );
  const changes =
    template.exact && !base
      ? listed
      : keepEmptyFolders(disk, withIgnoreFiles(disk, listed, { ...request, base }));
  const hooks = runs.flatMap((run) => run.hooks.map((hook) => ({ hook, root: run.root })));
  const changed = new Set(changes.map(({ path }) => path));
  const faults = processors?.takeFaults() ?? [];
  const plan = planChanges(changes, request, [
    ...found.kept
      .filter((path) => !changed.has(path))
      .map((path) => `KEEP ${pathFrom(workspaceRoot, path) ?? path}, which is there already`),
    ...(changes.length === 0 ? ['Nothing is missing, so nothing is written.'] : []),
    ...(base?.notes ?? []),
    ...notes,
    ...runs.flatMap(({ root }) =>
      request.profile ? describeDroppedOptions(disk, changes, root, request.profile) : [],
    ),
    ...[...unused, ...warnings.map(warningText), ...describeStrayMarker(disk, changes)].map(
      (warning) => `Warning: ${warning}`,
    ),
    ...faults,
    ...(await describeNewFindings(
      disk,
      changes,
      runs.map(({ root }) => root),
      request.loadPlugins,
    )),
    ...hooks.map(({ hook }) => `HOOK ${hook.shown}`),
  ]);
  if (faults.length > 0) plan.failure = pluginFailure('A plugin has not done its part.');
  const afterCreate = changes.length > 0 ? processors?.afterCreate : undefined;
  if (hooks.length === 0 && !afterCreate) return plan;

  return {
    ...plan,
    async finish(progress) {
      const lines = (await plan.finish?.(progress)) ?? [];
      for (const view of views) await afterCreate?.(view);
      const late = processors?.takeFaults() ?? [];
      if (late.length > 0) throw pluginFailure([...lines, ...late].join(' '));
      if (hooks.length === 0) return lines;
      const question = `Run the ${count(hooks.length, 'command')} listed as HOOK? [y/N] `;
      if (!request.runHooks && !/^y(es)?$/i.test((await request.ask?.(question)) ?? ''))
        return [...lines, 'No hook was run. Pass --runHooks if you trust them.'];
      for (const { hook, root } of hooks) runHook(hook, root);
      return lines;
    },
  };
}

/** The files are still written, as in Structure Creator. */
function pluginFailure(problem: string): OmoospaceError {
  return new OmoospaceError(
    'plugin',
    problem,
    `Mend or disable it. Then run "${suggestCommand('undo')}", and apply the template again.`,
  );
}

/** Records each run's ids in its root, beside those of earlier runs. */
function idChanges(disk: Disk, { runs }: Expanded): Change[] {
  const roots = new Map<string, Map<string, string>>();
  for (const { root, ids } of runs.filter(({ ids }) => ids.size > 0)) {
    const all = roots.get(root) ?? readFolderIds(disk, root);
    roots.set(root, all);
    for (const [id, path] of ids)
      all.set(
        id,
        (pathFrom(root, path) === undefined ? path : relative(root, path)).replaceAll(sep, '/'),
      );
  }
  return [...roots].flatMap(([root, ids]): Change[] => {
    const path = join(root, IDS_PATH);
    const after = writeFolderIds(ids);
    const before = disk.follow(path) && disk.read(path, Infinity);
    if (before) return before.equals(after) ? [] : [{ kind: 'update', path, before, after }];
    const folder: Change[] = disk.follow(join(path, '..'))
      ? []
      : [{ kind: 'folder', path: join(path, '..') }];
    return [...folder, { kind: 'create', path, contentSources: [{ kind: 'bytes', bytes: after }] }];
  });
}
