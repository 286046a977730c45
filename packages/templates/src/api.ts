import { resolve } from 'node:path';
import { OmoospaceError, pathFrom, withoutLogins } from '@omoospace/core/base';
import { realDisk } from '@omoospace/core/disk';
import { expandRuns } from './expand/expand-runs';
import { readValues } from './inputs/values';
import { variablesOf } from './inputs/variables';
import { type Template, warningText } from './model/model';
import { loadTemplate, findTemplatesRoot, templatesIn } from './read/find-template';

export interface TemplateOptions {
  /**
   * The base of relative paths, and where the search for the Nx workspace starts. Defaults to the
   * working directory.
   */
  cwd?: string;
  dialect?: 'epp' | 'structure-creator';
  /** The same as the generator's `--name`, `--var`, `--varsFile`, `--format` and `--allowOutside`. */
  name?: string;
  vars?: readonly string[];
  varsFile?: string;
  format?: string;
  allowOutside?: boolean;
}

export interface TemplatePreview {
  path: string;
  dialect: 'epp' | 'structure-creator';
  description?: string;
  /** A run fails if a `required` variable has no value. */
  variables: { name: string; required: boolean; description?: string; default?: string }[];
  /** A variable with no value shows as its name in brackets. */
  entries: { path: string; kind: 'file' | 'folder'; id?: string }[];
  hooks: string[];
  warnings: string[];
}

export function searchPathsFor(typed = '.') {
  const cwd = resolve(typed);
  return { cwd, workspaceRoot: findTemplatesRoot(realDisk, cwd) };
}

/** The workspace's templates, then the built-in ones. */
export function listTemplates(
  cwd?: string,
): { name: string; path: string; builtIn: boolean; description?: string }[] {
  const where = searchPathsFor(cwd);
  return templatesIn(realDisk, where.workspaceRoot).map((each) => {
    try {
      return { ...each, description: loadTemplate(realDisk, each.path, where).description };
    } catch (error) {
      if (!(error instanceof OmoospaceError)) throw error;
      return { ...each, description: `Broken: ${error.problem}` };
    }
  });
}

/** What a template, by name or file, would make. It writes nothing, and throws at the first fault. */
export async function previewTemplate(
  typed: string,
  options: TemplateOptions = {},
): Promise<TemplatePreview> {
  const where = searchPathsFor(options.cwd);
  const template = loadTemplate(realDisk, typed, where, options.dialect);
  return (await expandForPreview(template, options)).preview;
}

/** Expands a loaded template with stand-ins for missing values. Returns the preview, the output and the warnings. */
export async function expandForPreview(template: Template, options: TemplateOptions) {
  const where = searchPathsFor(options.cwd);
  const given = readValues(realDisk, {
    ...options,
    ...where,
    varsFile: options.varsFile && resolve(where.cwd, options.varsFile),
  });
  const access = { ...where, disk: realDisk, allowOutside: options.allowOutside };
  const variables = variablesOf(template);
  const standIns = variables.flatMap(({ name, standIn }): [string, string][] =>
    standIn === undefined ? [] : [[name, standIn]],
  );
  const loose = {
    ...template,
    variables: template.variables.map(({ name, at, default: text }) => ({
      name,
      at,
      default: text,
      required: false,
    })),
    questions: template.questions.map(({ pattern, minLength, maxLength, ...rest }) => ({
      ...rest,
      required: false,
    })),
  };
  const run = { values: new Map([...standIns, ...given]), directory: where.cwd };
  const { output, runs, warnings } = await expandRuns(loose, [run], access);

  for (const entry of output.values())
    if (
      entry.kind === 'file' &&
      entry.contentSource?.kind === 'made' &&
      entry.contentSource.runsInPreview
    )
      await entry.contentSource.make();
  const ids = new Map(
    runs.flatMap((each) => [...each.ids].map(([id, path]) => [path, id] as const)),
  );
  const preview: TemplatePreview = {
    path: template.path,
    dialect: template.dialect,
    description: template.description,
    variables: variables.map(({ standIn, ...rest }) =>
      rest.default ? { ...rest, default: withoutLogins(rest.default) } : rest,
    ),
    entries: [...output].map(([path, { kind }]) => ({
      path: pathFrom(where.cwd, path) ?? path,
      kind,
      id: ids.get(path),
    })),
    hooks: runs.flatMap(({ hooks }) => hooks.map(({ shown }) => withoutLogins(shown))),
    warnings: template.warnings.map(warningText),
  };
  return { preview, output, warnings };
}
