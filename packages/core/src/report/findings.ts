import { type CheckResult, everyRule } from '../check/check';
import type { Finding } from '../check/rule';
import { placeOf } from '../format/report';
import { groupBy } from '../grouping';
import type { Model } from '../model/model';
import { isWithin } from '../paths';
import { formatRoute } from '../routes/route';
import type { ReportData } from './data';
import type { OwnerOf } from './owners';

/** Nobody reads further, and the page stays small. */
const LISTED_A_RULE = 5000;

/** Safe without quotes in sh, cmd and PowerShell, which share no way to quote. */
export function optionIfPlain(name: string, value = ''): string {
  return /^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_./-]*$/u.test(value) ? ` --${name}=${value}` : '';
}

export function describeCheck(
  model: Model,
  { findings, summary }: CheckResult,
  ownerOf: OwnerOf,
  projectOption: string,
  isThere: (path: string) => boolean,
): ReportData['check'] {
  const byRule = groupBy(findings, ({ rule }) => rule);
  const errorsIn = (list: Finding[]) => list.filter(({ severity }) => severity === 'error');
  const rules = everyRule(model)
    .filter(({ id }) => byRule.has(id))
    .map(({ id, description }) => {
      const found = byRule.get(id) ?? [];
      const errors = errorsIn(found).length;
      return { id, description, errors, warnings: found.length - errors };
    })
    .sort((a, b) => b.errors - a.errors || b.warnings - a.warnings);

  const commandFor = ({ rule, path, fix }: Finding) => {
    const isMove = fix?.action === 'rename';
    // `fix` would skip it.
    if (isMove && isThere(fix.to)) return undefined;
    const movesContent = isMove && isWithin(path, model.places.contents);
    return (
      fix &&
      `nx g omoospace:fix${projectOption}${optionIfPlain('rule', rule)}${movesContent ? ' --contents' : ''}`
    );
  };
  const listed = rules.flatMap(({ id }) => {
    const found = byRule.get(id) ?? [];
    const warnings = found.filter(({ severity }) => severity === 'warning');
    return [...errorsIn(found).slice(0, LISTED_A_RULE), ...warnings.slice(0, LISTED_A_RULE)];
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
      path: placeOf(finding),
      message: finding.message,
      route: formatRoute(ownerOf(finding.path).route) || undefined,
      command: commandFor(finding),
    })),
  };
}
