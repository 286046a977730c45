import { groupBy } from '@omoospace/core/base';
import {
  type CheckResult,
  type Examination,
  type Finding,
  locationText,
} from '@omoospace/core/check';
import { formatRoute } from '@omoospace/core/names';
import type { ReportData, ReportFinding } from './data';
import type { OwnerOf } from './owners';
import type { Remedies } from './remedies';

/** Nobody reads more than this, and the limit keeps the page small. */
const MAX_LISTED_PER_RULE = 5000;

export async function describeCheck(
  { rules: every }: Examination,
  { findings, summary }: CheckResult,
  ownerOf: OwnerOf,
  remedies: Remedies,
): Promise<ReportData['check']> {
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

  const listed = rules.flatMap(({ id }) => {
    const found = byRule.get(id) ?? [];
    const warnings = found.filter(({ severity }) => severity === 'warning');
    return [
      ...errorsIn(found).slice(0, MAX_LISTED_PER_RULE),
      ...warnings.slice(0, MAX_LISTED_PER_RULE),
    ];
  });
  const described: ReportFinding[] = [];
  for (const finding of listed)
    described.push({
      rule: finding.rule,
      severity: finding.severity,
      path: locationText(finding),
      message: finding.message,
      route: formatRoute(ownerOf(finding.path).route) || undefined,
      ...(await remedies.fixFor(finding)),
    });
  const { errors, warnings, baselined } = summary;
  return {
    errors,
    warnings,
    baselined,
    rules,
    findings: described,
  };
}
