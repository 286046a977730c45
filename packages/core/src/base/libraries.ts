/* eslint-disable @typescript-eslint/no-require-imports -- `import()` would make naming a file async. */
import type * as Regexpp from '@eslint-community/regexpp';
import type * as Levenshtein from 'fastest-levenshtein';
import type * as Iconv from 'iconv-lite';
import type Ignore from 'ignore';
import type * as Jschardet from 'jschardet';
import type * as Jsonc from 'jsonc-parser';
import type Picomatch from 'picomatch';
import type * as Pinyin from 'pinyin-pro';
import type Pluralize from 'pluralize';
import type * as Semver from 'semver';
import type * as Workerpool from 'workerpool';
import type * as Yaml from 'yaml';

// Start-up is most of a `route` call, so each library loads when it is first needed.
function once<T>(load: () => T): () => T {
  let library: T | undefined;
  return () => (library ??= load());
}

export const iconv = once(() => require('iconv-lite') as typeof Iconv);
export const ignore = once(() => require('ignore') as typeof Ignore);
export const jschardet = once(() => require('jschardet') as typeof Jschardet);
export const jsonc = once(() => require('jsonc-parser') as typeof Jsonc);
export const levenshtein = once(() => require('fastest-levenshtein') as typeof Levenshtein);
export const picomatch = once(() => require('picomatch') as typeof Picomatch);
export const pinyin = once(() => require('pinyin-pro') as typeof Pinyin);
export const pluralize = once(() => require('pluralize') as typeof Pluralize);
export const regexpp = once(() => require('@eslint-community/regexpp') as typeof Regexpp);
export const semver = once(() => require('semver') as typeof Semver);
export const workerpool = once(() => require('workerpool') as typeof Workerpool);
export const yaml = once(() => require('yaml') as typeof Yaml);
