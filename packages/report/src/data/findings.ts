import { groupBy, isPlainWord, isWithin } from '@omoospace/core/base';
import {
  type CheckResult,
  type Examination,
  type Finding,
  locationText,
} from '@omoospace/core/check';
import { formatRoute } from '@omoospace/core/names';
import { commandOf, type CommandTarget } from './commands';
import type { ReportData } from './data';
import type { OwnerOf } from './owners';

/** Nobody reads more than this, and the limit keeps the page small. */
const MAX_LISTED_PER_RULE = 5000;

export function optionIfPlain(name: string, value = ''): string {
  return isPlainWord(value) ? ` --${name}=${value}` : '';
}

export function describeCheck(
  { model, rules: every }: Examination,
  { findings, summary }: CheckResult,
  ownerOf: OwnerOf,
  commandTarget: CommandTarget,
  isThere: (path: string) => boolean,
): ReportData['check'] {
  const byRule = groupBy(findings, ({ rule }) => rule);
  const errorsIn = (list: Finding[]) => list.filter(({ severity }) => severity === 'error');
  const rules = every
    .filter(({ id }) => byRule.has(id))
    .map(({ id, description }) => {
      const found = byRule.get(id) ?? [];
      const errors = errorsIn(found).length;
      return { id, description, errors, warnings: found.length - errors };
    })
    .sort((a, b) => b.errors - a.errors || b.warnings - a.warnings);

  const commandFor = ({ rule, path, fix }: Finding) => {
    const isMove = fix?.action === 'rename';
    // `fix` skips a rename whose target exists.
    if (isMove && isThere(fix.to)) return undefined;
    const movesContent = isMove && isWithin(path, model.places.contents);
    return (
      fix &&
      commandOf(
        'fix',
        commandTarget,
        optionIfPlain('rule', rule) + (movesContent ? ' --contents' : ''),
      )
    );
  };
  const listed = rules.flatMap(({ id }) => {
    const found = byRule.get(id) ?? [];
    const warnings = found.filter(({ severity }) => severity === 'warning');
    return [
      ...errorsIn(found).slice(0, MAX_LISTED_PER_RULE),
      ...warnings.slice(0, MAX_LISTED_PER_RULE),
    ];
  });
  const { errors, warnings, baselined } = summary;
  return {
    errors,
    warnings,
    baselined,
    rules,
    findings: listed.map((finding) => ({
      rule: finding.rule,
      severity: finding.severity,
      path: locationText(finding),
      message: finding.message,
      route: formatRoute(ownerOf(finding.path).route) || undefined,
      command: commandFor(finding),
    })),
  };
}
