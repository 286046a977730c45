import { posix } from 'node:path';
import { confinedPath, parentPath } from '../base/paths';
import { suggestChoice } from '../base/spelling';
import { Field } from './field';
import type { SavedFile } from './saved-file';
import { type Location, type Problem, YamlFile } from './yaml-file';

export type Level = 'off' | 'warning' | 'error';

/** The `check` key of a profile, merged over the files that it extends. */
export interface Settings {
  /** In gitignore syntax, relative to the omoospace. */
  ignore: string[];
  /** Folders to treat as units, in the same syntax. `!` excludes a folder that was detected as one. */
  units: string[];
  rules: Map<string, Location & { level: Level }>;
  baseline: string;
  /** The files that were extended. */
  files: SavedFile[];
  problems: Problem[];
}

const DEFAULT_BASELINE = '.omoospace/baseline.json';
const KEYS = ['extends', 'ignore', 'units', 'rules', 'baseline'];
const LEVELS = new Map<string, Level>([
  ['off', 'off'],
  // What a YAML 1.1 tool makes of `off` when it saves the profile.
  ['false', 'off'],
  ['warn', 'warning'],
  ['warning', 'warning'],
  ['error', 'error'],
]);

export function readSettings(field: Field, read: (path: string) => SavedFile): Settings {
  const settings: Settings = {
    ignore: [],
    units: [],
    rules: new Map(),
    baseline: DEFAULT_BASELINE,
    files: [],
    problems: [],
  };
  const applied = new Set<string>();

  const apply = (layer: Field, chain: string[]) => {
    layer.allowOnly(KEYS);
    for (const base of layer.get('extends').oneOrMore()) extend(base, chain);
    settings.ignore.push(...layer.get('ignore').texts());
    settings.units.push(...layer.get('units').texts());
    for (const rule of layer.get('rules').entries()) {
      const level = readLevel(rule);
      if (level) settings.rules.set(rule.key.toLowerCase(), { ...rule.location, level });
    }
    settings.baseline = readBaselinePath(layer.get('baseline')) ?? settings.baseline;
  };

  const extend = (base: Field, chain: string[]) => {
    const text = base.text()?.replaceAll('\\', '/');
    if (text === undefined) return;
    if (/^(\/|[a-z]:)/i.test(text)) {
      return base.report(
        `"extends" names ${text}, which other machines may not have. Give a relative path.`,
      );
    }
    const path = posix.join(parentPath(base.location.path), text);
    if (chain.includes(path))
      return base.report(`"extends" leads back to ${path}. Remove one link of the circle.`);
    if (applied.has(path)) return;
    applied.add(path);

    const saved = read(path);
    settings.files.push(saved);
    if ('failure' in saved) return base.report(`"extends" names ${text}. ${saved.failure}`);
    const file = new YamlFile(saved);
    const top = Field.of(file);
    apply(top.has('check') ? top.get('check') : top, [...chain, path]);
    settings.problems.push(...file.problems);
  };

  apply(field, [field.location.path]);
  return settings;
}

/**
 * Converts a settings pattern to git's syntax. A backslash before a name is a Windows separator,
 * not an escape.
 */
export function gitPatternOf(pattern: string): string {
  return pattern
    .normalize('NFC')
    .replace(/\\(?=[\p{L}\p{N}_]|\*\*|\*\.)/gu, '/')
    .replace(/^(!?)\.\//, '$1/');
}

function readLevel(rule: Field): Level | undefined {
  const text = rule.text();
  const level = LEVELS.get(text?.toLowerCase() ?? '');
  if (text !== undefined && !level) {
    rule.report(
      `"${text}" is no level for ${rule.key}. ${suggestChoice(text, ['off', 'warning', 'error'])}`,
    );
  }
  return level;
}

function readBaselinePath(field: Field): string | undefined {
  const text = field.text();
  const path = text && confinedPath(text);
  if (text && !path)
    field.report(`The baseline ${text} is outside the omoospace. Name a file inside it.`);
  return path || undefined;
}
