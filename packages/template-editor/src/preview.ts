import { basename, dirname } from 'node:path';
import { limit, OmoospaceError, pathFrom, withoutLogins } from '@omoospace/core/base';
import { overlay, realDisk } from '@omoospace/core/disk';
import { tooLarge } from '@omoospace/core/profile';
import {
  expandForPreview,
  loadTemplate,
  type Output,
  TemplateError,
  type TemplateOptions,
  type Warning,
  warningText,
  searchPathsFor,
} from '@omoospace/templates';
import { applyCommand } from './apply-command';
import { formOf } from './form';
import type { Entries, Preview, PreviewRequest, Problem } from './messages';
import { verdictOn } from './verdict';

export interface PreviewSetting extends Pick<TemplateOptions, 'cwd' | 'dialect' | 'allowOutside'> {
  path: string;
  /** What selects the template in `template apply`. */
  argument: string;
}

const MAX_WARNINGS = 200;

/** What `template show` would print if the file held this text, and what `check` would find in the result. */
export async function* previewOf(
  { text, values, asPart }: PreviewRequest,
  setting: PreviewSetting,
): AsyncGenerator<Preview> {
  const { path } = setting;
  const where = searchPathsFor(setting.cwd);
  const problemOf = (severity: Problem['severity'], { at, message }: Warning): Problem =>
    at.path === path
      ? { severity, message, at: [at.line, at.column] }
      : { severity, message: warningText({ at, message }) };
  try {
    const bytes = Buffer.from(text);
    const size = limit('templateMegabytes');
    const refused = bytes.length > size.value * 2 ** 20 && tooLarge(path, size);
    if (refused && 'failure' in refused)
      throw new OmoospaceError('limit', `${path}:`, refused.failure);
    const template = loadTemplate(
      overlay(realDisk, new Map([[path, bytes]])),
      path,
      where,
      setting.dialect,
    );
    const form = formOf(template, new Map(values));
    yield { dialect: template.dialect, fields: form.fields };

    const vars = [...form.values].map(([name, value]) => `${name}=${value}`);
    const options = { ...setting, format: form.format, vars };
    const { preview, output, warnings } = await expandForPreview(template, options);
    yield {
      entries: entriesOf(output, where.cwd, path),
      hooks: preview.hooks,
      command: withoutLogins(applyCommand(setting.argument, form.values, options)),
      warnings: [...form.warnings, ...warnings]
        .slice(0, MAX_WARNINGS)
        .map((each) => problemOf('warning', each)),
    };
    yield { verdict: await verdictOn(output, { cwd: where.cwd, path, asPart }) };
  } catch (error) {
    if (!(error instanceof OmoospaceError)) throw error;
    yield {
      fault:
        error instanceof TemplateError
          ? problemOf('error', { at: error.at, message: `${error.detail} ${error.remedy}` })
          : { severity: 'error', message: error.message },
    };
  }
}

function entriesOf(output: Output, cwd: string, template: string): Entries {
  const byFolder = new Map<string | undefined, string[]>();
  for (const path of output.keys()) {
    const parent = dirname(path);
    const folder = parent !== path && output.has(parent) ? parent : undefined;
    if (!byFolder.get(folder)?.push(path)) byFolder.set(folder, [path]);
  }
  const entries: Entries = { names: [], depths: [], lines: [], columns: [] };
  const add = (folder: string | undefined, depth: number) => {
    for (const path of byFolder.get(folder) ?? []) {
      const { kind, at } = output.get(path) ?? {};
      const name = folder ? basename(path) : (pathFrom(cwd, path) ?? path) || '.';
      entries.names.push(kind === 'folder' ? `${name}/` : name);
      entries.depths.push(depth);
      entries.lines.push(at?.path === template ? at.line : 0);
      entries.columns.push(at?.column ?? 0);
      add(path, depth + 1);
    }
  };
  add(undefined, 0);
  return entries;
}
