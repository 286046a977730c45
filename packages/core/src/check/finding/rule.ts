import { childPath, parentPath } from '../../base/paths';
import type { LayoutName } from '../../layout/layout';
import type { Entry } from '../../model/entries';
import type { Model } from '../../model/model';
import { firstDigits, sequencePattern } from '../../names/sequence';
import type { Problem } from '../../profile/yaml-file';

export type Severity = 'error' | 'warning';

/** An unambiguous repair. Paths are relative to the omoospace. */
export interface Fix {
  /** `rename` moves the finding's path to `to`. The other actions create `to`. */
  action: 'rename' | 'create-folder' | 'create-file';
  /** For a sequence, the new path of its first frame. */
  to: string;
}

export interface Finding {
  rule: string;
  severity: Severity;
  /** Relative to the omoospace, with `/`. For a sequence, its first frame. */
  path: string;
  /** What is wrong, and what to do. */
  message: string;
  line?: number;
  column?: number;
  /** For a sequence, its path with a `#` for each digit of the frame. */
  sequence?: string;
  /** For a link, the string that the scene at `path` stores. */
  link?: string;
  fix?: Fix;
}

/** What a rule reports. The engine adds the rule's id and its severity. */
export interface Fault extends Omit<Finding, 'rule' | 'severity'> {
  /** At most a warning, whatever the rule's severity. */
  doubtful?: boolean;
  /** Distinguishes faults with the same rule and path. Unlike a line number, it survives edits. */
  subject?: string;
  /** Set if the fault kept something from being checked. A baseline may not hide such a fault. */
  blocksBaseline?: boolean;
}

export interface RuleContext {
  ruleIds: readonly string[];
  /** The listed plugins that did not run, whose rules a profile may still name. */
  dormant: readonly string[];
  baselineProblems: readonly Problem[];
  /** Whether `check.ignore` covers a path. The engine drops faults at such paths by itself. */
  isIgnored: (path: string) => boolean;
}

export interface RuleMeta {
  id: string;
  severity: Severity;
  /** What the rule finds, in one line. */
  description: string;
  /** Set if the rule applies to only this layout. */
  layout?: LayoutName;
  /** Set if it runs only where the settings give it a level. */
  isOptIn?: boolean;
  /** Set if a finding means that the check itself is unreliable. No setting may hide it. */
  isFailure?: boolean;
}

export interface Rule extends RuleMeta {
  check(model: Model, context: RuleContext): Iterable<Fault>;
}

/** The `links` command runs these rules, but their levels are set in the `check` settings. */
export const LINK_RULE_IDS = [
  'link-absolute',
  'link-case',
  'link-missing',
  'link-outdated',
  'link-outside',
  'link-unreadable',
  'scene-timing',
];

/** The location of a fault about an entry. */
export function at({ path, sequence }: Entry): Pick<Fault, 'path' | 'sequence'> {
  return sequence
    ? { path, sequence: childPath(parentPath(path), sequencePattern(sequence)) }
    : { path };
}

/** An entry as a message names it. */
export function named({ name, sequence }: Entry): string {
  return sequence ? `"${sequencePattern(sequence)}" (${sequence.files.length} files)` : `"${name}"`;
}

/** A new name for an entry as a message shows it. */
export function shown({ sequence }: Entry, name: string): string {
  if (!sequence) return name;
  const digits = firstDigits(sequence);
  return name.replace(new RegExp(`${digits}(?!.*${digits})`), digits.replace(/[-\d]/g, '#'));
}

/** A fix that gives an entry another name in its folder. */
export function renameTo({ path }: Pick<Entry, 'path'>, name: string): Fix {
  return { action: 'rename', to: childPath(parentPath(path), name) };
}
