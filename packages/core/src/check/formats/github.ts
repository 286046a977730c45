import { posix } from 'node:path';
import { printable } from '../../base/text';
import { verdictLines } from './pretty';
import { locationText, type Report, repositoryPath, tooManyWarnings } from './report';

/** Workflow commands, which GitHub Actions shows as annotations. */
export function formatGithub(report: Report): string {
  const annotations = report.findings.map((finding) => {
    const { severity, rule, line, column, message } = finding;
    const properties = Object.entries({
      file: repositoryPath(report, finding),
      line,
      col: column,
      title: rule,
    })
      .flatMap(([key, value]) =>
        value === undefined ? [] : `${key}=${escaped(String(value), /[%\r\n:,]/g)}`,
      )
      .join(',');
    // The log shows only the message, and past the first ten annotations there is only the log.
    const text = `${posix.join('.', report.prefix, locationText(finding))}: ${message}`;
    return `::${severity} ${properties}::${escaped(text, /[%\r\n]/g)}`;
  });
  const excess = tooManyWarnings(report.summary);
  const verdict = verdictLines(report).map((line) =>
    line === excess ? `::error title=maxWarnings::${line}` : line,
  );
  return [...annotations, ...verdict, ''].join('\n');
}

function escaped(text: string, special: RegExp): string {
  return printable(text.replace(special, encodeURIComponent));
}
