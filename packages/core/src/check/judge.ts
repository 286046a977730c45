// From rules' faults to a verdict, for `check` and for `links`.
import { OmoospaceError } from '../base/error';
import { compareText } from '../base/paths';
import type { Settings } from '../profile/settings';
import { type BaselineEntry, KnownFindings } from './baseline';
import type { Verdict } from './finding/result';
import type { Fault, Finding, RuleMeta } from './finding/rule';

/** A finding before the baseline is applied. */
export interface Detection {
  finding: Finding;
  /** The finding as a baseline entry. Undefined if a baseline may not hide it. */
  entry?: BaselineEntry;
}

export interface DetectOptions {
  settings: Pick<Settings, 'rules'>;
  isIgnored: (path: string) => boolean;
  mayFix: (path: string) => boolean;
  by?: BaselineEntry['by'];
}

export function isOn({ rules }: Pick<Settings, 'rules'>, rule: RuleMeta): boolean {
  const level = rules.get(rule.id)?.level ?? (rule.isOptIn ? 'off' : rule.severity);
  return rule.isFailure === true || level !== 'off';
}

/** Runs the rules, applies the settings and sorts the findings. */
export function detect<R extends RuleMeta>(
  rules: readonly R[],
  faultsOf: (rule: R) => Iterable<Fault>,
  { settings, isIgnored, mayFix, by }: DetectOptions,
): Detection[] {
  const detections: Detection[] = [];
  for (const rule of rules) {
    const level = (!rule.isFailure && settings.rules.get(rule.id)?.level) || rule.severity;
    for (const fault of faultsOf(rule)) {
      const {
        doubtful,
        subject,
        blocksBaseline,
        path,
        message,
        sequence,
        line,
        column,
        link,
        fix,
      } = fault;
      if (!rule.isFailure && isIgnored(path)) continue;
      const severity = level === 'error' && !doubtful ? 'error' : 'warning';
      const finding: Finding = { rule: rule.id, severity, path, message };
      if (line !== undefined) finding.line = line;
      if (column !== undefined) finding.column = column;
      if (sequence) finding.sequence = sequence;
      if (link !== undefined) finding.link = link;
      if (fix && mayFix(path)) finding.fix = fix;
      const entry = blocksBaseline
        ? undefined
        : { rule: rule.id, path: sequence ?? path, subject, by };
      detections.push({ finding, entry });
    }
  }
  return detections.sort(
    ({ finding: a }, { finding: b }) =>
      compareText(a.path, b.path) ||
      (a.line ?? 0) - (b.line ?? 0) ||
      compareText(a.rule, b.rule) ||
      compareText(a.message, b.message),
  );
}

/** One omoospace's detections. `rebase` converts a path for a result that spans several omoospaces. */
export interface JudgeInput {
  detections: readonly Detection[];
  baseline: readonly BaselineEntry[];
  rebase?: (path: string) => string;
}

export function judge(
  cases: readonly JudgeInput[],
  { maxWarnings }: { maxWarnings?: number },
): { findings: Finding[]; verdict: Verdict } {
  const findings = cases.flatMap(({ detections, baseline, rebase }) => {
    const known = new KnownFindings(baseline);
    return detections
      .filter(({ entry, finding }) => !(entry && known.take(entry, finding.path)))
      .map(({ finding }) => (rebase ? { ...finding, path: rebase(finding.path) } : finding));
  });
  const total = (list: 'detections' | 'baseline') =>
    cases.reduce((sum, each) => sum + each[list].length, 0);
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  const warnings = findings.length - errors;
  const isCapped = maxWarnings !== undefined && maxWarnings >= 0;
  const baselined = total('detections') - findings.length;
  const verdict = {
    passed: errors === 0 && !(isCapped && warnings > maxWarnings),
    errors,
    warnings,
    ...(isCapped && { maxWarnings }),
    baselined,
    mended: total('baseline') - baselined,
  };
  return { findings, verdict };
}

/** What a baseline would record of these findings. */
export function baselineOf(detections: readonly Detection[]): BaselineEntry[] {
  const blocksBaseline = detections.find(({ entry }) => !entry)?.finding;
  if (!blocksBaseline) return detections.flatMap(({ entry }) => entry ?? []);
  throw new OmoospaceError(
    'invalid-profile',
    `The baseline was not updated, because ${blocksBaseline.rule} at ${blocksBaseline.path} leaves the check incomplete.`,
    blocksBaseline.message,
  );
}
