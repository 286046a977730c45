import { printable } from '../../base/text';
import type { Finding } from '../finding/rule';
import { locationText, type Report, repositoryPath, tooManyWarnings } from './report';

/** One test case per finding, and a passing one per rule without findings. Fails when the check fails. */
export function formatJunit(report: Report): string {
  const { findings, rules, summary, name } = report;
  const fails = ({ severity }: Finding) =>
    severity === 'error' || tooManyWarnings(summary) !== undefined;
  const found = new Set(findings.map(({ rule }) => rule));
  const cases = [
    ...findings.map((finding) => {
      const { rule, severity, message, line } = finding;
      const text = escaped(`${severity}: ${locationText(finding)}: ${message}`);
      const body = fails(finding)
        ? `<failure ${attributes({ type: rule, message })}>${text}</failure>`
        : `<system-out>${text}</system-out>`;
      const file = repositoryPath(report, finding);
      return `<testcase ${attributes({ classname: rule, name: [locationText(finding), finding.link ?? []].flat().join(' > '), file, line })}>${body}</testcase>`;
    }),
    ...rules
      .filter(({ id }) => !found.has(id))
      .map(({ id }) => `<testcase ${attributes({ classname: id, name: id })}/>`),
  ];
  const totals = { tests: cases.length, failures: findings.filter(fails).length, errors: 0 };
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${attributes({ name: `omoospace ${report.command}`, ...totals })}>`,
    `  <testsuite ${attributes({ name, ...totals })}>`,
    ...cases.map((each) => `    ${each}`),
    '  </testsuite>',
    '</testsuites>',
    '',
  ].join('\n');
}

function attributes(values: Record<string, string | number | undefined>): string {
  return Object.entries(values)
    .flatMap(([key, value]) => (value === undefined ? [] : `${key}="${escaped(String(value))}"`))
    .join(' ');
}

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

// XML 1.0 cannot hold control characters, so `printable` escapes them first.
function escaped(text: string): string {
  return printable(text).replace(/[&<>"]/g, (character) => ENTITIES[character] ?? '');
}
