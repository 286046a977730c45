import { decodeText, fold, limit, OmoospaceError, suggestChoice } from '@omoospace/core/base';
import type { Disk } from '@omoospace/core/disk';
import { tryReadFile } from '@omoospace/core/profile';
import type { Variable } from '../model/model';
import { patternOf } from './structure-creator';

// What Structure Creator exports: JSON around the XML of one template, or of a bundle of them.

export type Fields = Partial<Record<string, unknown>>;

export interface Exported {
  name: string;
  /** `studio.sct#Spot`. Messages may append a line and a column in its XML. */
  path: string;
  xml: string;
  fields: Fields;
}

const EXPORT = /^(.*?\.(?:sct|json))(?:#([^/\\]+))?$/i;

/** The file of `studio.sct` or `studio.sct#Spot`. Undefined for a path that names no export. */
export function exportFileOf(path: string): string | undefined {
  return EXPORT.exec(path)?.[1];
}

export function fieldsOf(value: unknown): Fields {
  return value && typeof value === 'object' && !Array.isArray(value) ? value : {};
}

export const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
export const textIn = (value: unknown) => (typeof value === 'string' && value ? value : undefined);
export const withoutPercents = (name: string) => name.replace(/^%(.+)%$/, '$1');

export function readTemplateBytes(disk: Disk, path: string): Buffer {
  const saved = tryReadFile(disk, '', path, limit('templateMegabytes'));
  if ('failure' in saved) throw new OmoospaceError('unreadable', `${path}:`, saved.failure);
  return saved.bytes;
}

export function exportsIn(disk: Disk, file: string): Exported[] {
  const invalid = (problem: string) =>
    new OmoospaceError(
      'invalid-template',
      `${file}: ${problem}`,
      'Export it from Structure Creator again.',
    );
  const text = decodeText(readTemplateBytes(disk, file))?.text;
  if (text === undefined) throw invalid('The encoding is not UTF-8 or UTF-16.');
  let top: Fields;
  try {
    top = fieldsOf(JSON.parse(text));
  } catch (error) {
    throw invalid(`Invalid JSON: ${(error as Error).message}.`);
  }
  const version = textIn(top['version']) ?? '1.0';
  if (!/^1(\.|$)/.test(version))
    throw new OmoospaceError(
      'invalid-template',
      `${file} is an export of version ${version}, and only 1 is known.`,
      'Update omoospace.',
    );

  const all = top['template'] ? [top['template']] : listOf(top['templates']);
  if (all.length === 0) throw invalid('It has no "template" or "templates".');
  return all.map(fieldsOf).map((fields) => {
    const name = textIn(fields['name']);
    const xml = textIn(fields['schema_xml']);
    if (!name || !xml) throw invalid(`A template has no "${name ? 'schema_xml' : 'name'}".`);
    // A slash in the name would make the file look like a folder in the path.
    return { name, path: `${file}#${name.replace(/[/\\]/g, '-')}`, xml, fields };
  });
}

/** The template that a path names. A bundle needs the name after it. */
export function exportAt(disk: Disk, path: string): Exported {
  const [, file = path, name] = EXPORT.exec(path) ?? [];
  const all = exportsIn(disk, file);
  const [found, second] = all.filter(
    (each) => name === undefined || fold(each.path) === fold(path),
  );
  if (found && !second) return found;
  const names = all.map((each) => each.name);
  if (name === undefined)
    throw new OmoospaceError(
      'invalid-option',
      `${file} holds several templates: ${names.join(', ')}.`,
      `Name one, as in "${found?.path}".`,
    );
  throw second
    ? new OmoospaceError(
        'invalid-template',
        `${file} holds two templates named "${name}".`,
        'Rename one.',
      )
    : new OmoospaceError(
        'not-found',
        `${file} holds no template "${name}".`,
        suggestChoice(name, names),
      );
}

export function readValidation(value: unknown, at: Variable['at']) {
  const rule = fieldsOf(value);
  const lengthIn = (...keys: string[]) =>
    keys.map((key) => rule[key]).find((each) => typeof each === 'number');
  return {
    required: rule['required'] === true,
    pattern: patternOf(textIn(rule['pattern']), at),
    minLength: lengthIn('minLength', 'min_length'),
    maxLength: lengthIn('maxLength', 'max_length'),
  };
}

/** The XML's variables, with the values that were saved beside it as defaults, and with their rules. */
export function withSavedVariables({ fields, path }: Exported, defined: Variable[]): Variable[] {
  const at = { path, line: 1, column: 1 };
  const all = new Map(defined.map((each) => [each.name, each]));
  const amend = (key: string, more: Partial<Variable>) => {
    const name = withoutPercents(key);
    const given = Object.entries(more).filter(
      ([, value]) => value !== undefined && value !== false,
    );
    all.set(name, { name, at, required: false, ...all.get(name), ...Object.fromEntries(given) });
  };
  // An empty value is a field left for the user to fill in, not a default.
  for (const [key, value] of Object.entries(fieldsOf(fields['variables'])))
    amend(key, {
      default: textIn(
        typeof value === 'number' || typeof value === 'boolean' ? String(value) : value,
      ),
    });
  for (const [key, rule] of Object.entries(fieldsOf(fields['variable_validation'])))
    amend(key, readValidation(rule, at));
  return [...all.values()];
}
