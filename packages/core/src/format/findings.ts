import { formatGithub } from './github';
import { formatJunit } from './junit';
import { formatPretty } from './pretty';
import type { Report } from './report';
import { formatSarif } from './sarif';
import { toJson } from './text';

export interface FormatOptions {
  coloured?: boolean;
}

type Formatter = (report: Report, options: FormatOptions) => string;

const FORMATTERS = {
  pretty: formatPretty,
  json: ({ findings, summary }) => toJson({ findings, summary }),
  sarif: formatSarif,
  junit: formatJunit,
  github: formatGithub,
} satisfies Record<string, Formatter>;

export type CheckFormat = keyof typeof FORMATTERS;

export const CHECK_FORMATS = Object.keys(FORMATTERS) as CheckFormat[];

export function formatCheck(
  report: Report,
  format: CheckFormat,
  options: FormatOptions = {},
): string {
  const formatter: Formatter = FORMATTERS[format];
  return formatter(report, options);
}
