import { suggestCommand } from '../../base/advice';
import { groupBy } from '../../base/grouping';
import { count, type Paint, painter, printable } from '../../base/text';
import { describeRest, type TextStyle } from '../../base/text-style';
import type { Finding } from '../finding/rule';
import { locationText, type Report, tooManyWarnings } from './report';

const MAX_SHOWN_PER_RULE = 20;

/** Grouped by rule, errors first, since one cause tends to give a run of findings. */
export function formatPretty(report: Report, { coloured, verbose }: TextStyle = {}): string {
  const { findings } = report;
  const paint = painter(coloured);
  const groups = groupBy(findings, ({ severity, rule }) => `${severity} ${rule}`);
  const lines = [...groups.keys()].sort().flatMap((key) => {
    const group = groups.get(key) ?? [];
    const shown = verbose ? group : group.slice(0, MAX_SHOWN_PER_RULE);
    const hidden = group.length - shown.length;
    // Nx would replay the short list from its cache, whatever --verbose says.
    const rest = describeRest(hidden, report.task ? '--format=json' : undefined);
    return [
      `${paint(key.startsWith('error') ? 'red' : 'yellow', key)} (${group.length})`,
      ...shown.flatMap((finding) => linesOf(finding, paint)),
      ...(hidden > 0 ? [paint('dim', `  ${rest}`)] : []),
      '',
    ];
  });
  const fixable = findings.filter(({ fix }) => fix).length;
  const offer =
    fixable > 0 ? [`"${suggestCommand('fix')}" has a fix for ${count(fixable, 'finding')}.`] : [];
  return [
    ...(report.preface?.(paint) ?? []),
    ...lines,
    ...verdictLines(report, paint),
    ...offer,
    '',
  ].join('\n');
}

function linesOf(finding: Finding, paint: Paint): string[] {
  return [
    `  ${paint('bold', printable(locationText(finding)))}`,
    `    ${printable(finding.message)}`,
  ];
}

export function verdictLines(
  { summary, scope, remarks }: Report,
  paint: Paint = painter(),
): string[] {
  const { errors, warnings, baselined, mended } = summary;
  const verdict =
    errors + warnings === 0
      ? paint('green', baselined > 0 ? 'No new findings' : 'No findings')
      : paint(
          errors > 0 ? 'red' : 'yellow',
          `${count(errors, 'error')} and ${count(warnings, 'warning')}`,
        );
  const excess = tooManyWarnings(summary);
  return [
    `${verdict} in ${scope}.`,
    ...remarks,
    ...(baselined > 0 ? [`The baseline hides ${count(baselined, 'known finding')}.`] : []),
    ...(mended > 0
      ? [
          `The baseline lists ${count(mended, 'finding')} that no longer ${mended === 1 ? 'occurs' : 'occur'}. Run this again with --updateBaseline, or ${mended === 1 ? 'it' : 'they'} could come back unseen.`,
        ]
      : []),
    ...(excess ? [paint('red', excess)] : []),
  ];
}
