import { posix } from 'node:path';
import { count, type Paint } from '../../base/text';
import type { Verdict } from '../finding/result';
import type { Finding, RuleMeta } from '../finding/rule';

/** A check's result, with the context that CI formats need. */
export interface Report {
  command: 'check' | 'links';
  findings: readonly Finding[];
  summary: Verdict;
  /** What was checked, worded to follow "No findings in". */
  scope: string;
  /** Notes on what was not checked. */
  remarks: readonly string[];
  /** The lines that pretty text has before the findings. */
  preface?(paint: Paint): string[];
  json(): object;
  name: string;
  /** The omoospace's path in its repository. */
  prefix: string;
  /** Under Nx: the project, the target and any configuration. */
  task?: readonly string[];
  /** The rules that ran. */
  rules: readonly RuleMeta[];
}

export function repositoryPath({ prefix }: Report, { path }: Finding): string {
  return posix.join('.', prefix, path);
}

export function locationText({ path, sequence, line, column }: Finding): string {
  return line ? `${path}:${line}:${column ?? 1}` : (sequence ?? path);
}

/** Undefined unless the warnings fail the check. */
export function tooManyWarnings({ warnings, maxWarnings = Infinity }: Verdict): string | undefined {
  return warnings > maxWarnings
    ? `The check fails with ${count(warnings, 'warning')}, as --maxWarnings is ${maxWarnings}.`
    : undefined;
}

export function remarksOnUnits(units: number): string[] {
  return units > 0 ? [`It did not enter ${count(units, 'folder')} that a program owns.`] : [];
}
