import type { CheckResult, Summary } from '../check/check';
import type { Finding } from '../check/rule';
import { count, type Paint, painter, printable } from './text';

const SHOWN_A_RULE = 20;

/** Grouped by rule, errors first, since one cause tends to give a run of findings. */
export function formatPretty(
  { findings, summary }: CheckResult,
  { coloured = false } = {},
): string {
  const paint = painter(coloured);
  const groups = new Map<string, Finding[]>();
  for (const finding of findings) {
    const key = `${finding.severity} ${finding.rule}`;
    const group = groups.get(key) ?? [];
    groups.set(key, group);
    group.push(finding);
  }

  const lines = [...groups.keys()].sort().flatMap((key) => {
    const group = groups.get(key) ?? [];
    const hidden = group.length - SHOWN_A_RULE;
    return [
      `${paint(key.startsWith('error') ? 'red' : 'yellow', key)} (${group.length})`,
      ...group
        .slice(0, SHOWN_A_RULE)
        .flatMap((finding) => [
          `  ${paint('bold', printable(placeOf(finding)))}`,
          `    ${printable(finding.message)}`,
        ]),
      ...(hidden > 0 ? [paint('dim', `  and ${hidden} more, which --format=json lists`)] : []),
      '',
    ];
  });
  return [...lines, verdict(summary, paint), ''].join('\n');
}

export function placeOf({ path, sequence, line, column }: Finding): string {
  return line ? `${path}:${line}:${column ?? 1}` : (sequence ?? path);
}

function verdict({ errors, warnings, files, folders }: Summary, paint: Paint): string {
  const extent = `in ${count(files, 'file')} and ${count(folders, 'folder')}.`;
  if (errors + warnings === 0) return `${paint('green', 'No findings')} ${extent}`;
  return `${paint(errors > 0 ? 'red' : 'yellow', `${count(errors, 'error')} and ${count(warnings, 'warning')}`)} ${extent}`;
}
