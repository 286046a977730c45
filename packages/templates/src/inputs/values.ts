import { OmoospaceError } from '@omoospace/core/base';
import type { Disk } from '@omoospace/core/disk';
import { assertSound, Field, tryReadFile, YamlFile } from '@omoospace/core/profile';
import type { OmoospaceConfig } from '@omoospace/core/scan';
import type { Values } from '../expand/scope';
import { FORMAT_FIELDS } from '../model/model';
import { findFormat, type Format, ownFormats } from './formats';

export interface ValueOptions {
  /** Sets `PROJECT_NAME`, `PROJECTNAME` and `SHOTNAME`. */
  name?: string;
  /** Each is `NAME=value`. */
  vars?: readonly string[];
  /** Absolute. */
  varsFile?: string;
  format?: string;
}

export function nameValues(name: string | undefined): [string, string][] {
  return name === undefined
    ? []
    : ['PROJECT_NAME', 'PROJECTNAME', 'SHOTNAME'].map((key) => [key, name]);
}

/** Command-line values override those in the file. */
export function readValues(
  disk: Disk,
  { name, vars = [], varsFile, format, workspaceRoot }: ValueOptions & { workspaceRoot: string },
): Values {
  return new Map([
    ...(varsFile ? fileValues(disk, varsFile) : []),
    ...formatValues(format, format === undefined ? [] : ownFormats(disk, workspaceRoot)),
    ...nameValues(name),
    ...vars.map(pairOf),
  ]);
}

export function formatValues(
  typed: string | undefined,
  own: readonly Format[] = [],
): [string, string][] {
  if (typed === undefined) return [];
  const format = findFormat(typed, own);
  return FORMAT_FIELDS.map((field, index) => [`format_${field}`, String(format[index] ?? 1)]);
}

/** Strips `%…%` or `$…;`, since people also write names in template syntax. */
export function bareName(name: string): string {
  return name.trim().replace(/^%(.+)%$|^\$(.+);$/, '$1$2');
}

export function pairOf(text: string): [string, string] {
  const equals = text.indexOf('=');
  if (equals > 0) return [bareName(text.slice(0, equals)), text.slice(equals + 1)];
  throw new OmoospaceError(
    'invalid-option',
    `--var "${text}" sets nothing.`,
    'Write it as --var=NAME=value.',
  );
}

function fileValues(disk: Disk, path: string): [string, string][] {
  const file = new YamlFile(tryReadFile(disk, '', path));
  const values = Field.of(file)
    .entries()
    .map((field): [string, string] => [
      bareName(field.key),
      field.shape === 'list' ? field.texts().join(',') : (field.text() ?? ''),
    ]);
  assertSound(file.problems);
  return values;
}

/** The variables that come from the profile of the target omoospace. */
export function profileValues({ profile }: OmoospaceConfig): [string, string][] {
  const { name, description, creators, softwares } = profile;
  const values = {
    OMOOSPACE_NAME: name,
    OMOOSPACE_DESCRIPTION: description,
    CREATOR: creators[0]?.name,
    CREATOR_EMAIL: creators[0]?.email,
    CREATORS: creators.map((each) => each.name).join(', '),
    SOFTWARES: softwares.map((each) => [each.name, each.version].join(' ').trim()).join(', '),
  };
  return Object.entries(values).map(([key, value]) => [key, value ?? '']);
}
