import { dirname } from 'node:path';
import { pathFrom } from '@omoospace/core/base';
import type { FileProcessors, TemplateView } from '@omoospace/core/plan';
import type { Run } from './expand/expand';
import type { Expanded } from './expand/expand-runs';
import { builtInValues } from './expand/scope';
import type { Template } from './model/model';
import type { Change } from './write/changes';

/** Adds upper-case names, since a sheet's column may be in lower case and plugins ask for `AUTHOR`. */
function variablesOf({ variables }: Template, { values }: Run): Record<string, string> {
  const defaults = variables.flatMap(({ name, default: text }) =>
    text === undefined ? [] : [[name, text] as const],
  );
  const given = [...defaults, ...values].flatMap(([name, text]) => [
    [name, text] as const,
    [name.toUpperCase(), text] as const,
  ]);
  return { PROJECT_NAME: '', ...builtInValues(new Date()), ...Object.fromEntries(given) };
}

export async function withTransformedValues(
  template: Template,
  runs: readonly Run[],
  processors: FileProcessors,
): Promise<Run[]> {
  const transformed: Run[] = [];
  for (const run of runs) {
    const before = variablesOf(template, run);
    const changed = Object.entries(await processors.transformVariables(before)).filter(
      ([name, text]) => before[name] !== text,
    );
    const names = new Set(changed.map(([name]) => name.toLowerCase()));
    transformed.push({
      ...run,
      values: new Map([
        ...[...run.values].filter(([name]) => !names.has(name.toLowerCase())),
        ...changed,
      ]),
    });
  }
  return transformed;
}

/** Passes each new text file through the processors. Returns each created root as plugins see it. */
export async function processChanges(
  template: Template,
  { runs }: Expanded,
  changes: Change[],
  processors: FileProcessors,
): Promise<TemplateView[]> {
  const views = new Map<string, TemplateView>(
    runs.map((run) => [
      run.root,
      { root: run.root, entries: [], variables: variablesOf(template, run) },
    ]),
  );
  for (const change of changes) {
    let folder = change.path;
    while (!views.has(folder) && dirname(folder) !== folder) folder = dirname(folder);
    const view = views.get(folder) ?? views.get(runs[0]?.root ?? '');
    // The root and its ancestors are not listed as entries.
    if (!view || pathFrom(change.path, view.root) !== undefined) continue;
    const path = pathFrom(view.root, change.path) ?? change.path;
    view.entries.push({ path, kind: change.kind === 'folder' ? 'folder' : 'file' });
    if (
      !('contentSources' in change) ||
      !change.contentSources.every((each) => each.kind === 'text')
    )
      continue;
    const text = await processors.process(
      change.contentSources.map((each) => each.text).join(''),
      path,
      view.variables,
    );
    change.contentSources = [{ kind: 'text', text }];
  }
  for (const view of views.values()) await processors.validate(view);
  return [...views.values()];
}
