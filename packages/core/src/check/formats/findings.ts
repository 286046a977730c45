import { toJson } from '../../base/text';
import type { TextStyle } from '../../base/text-style';
import type { CheckFormat } from './choices';
import { formatGithub } from './github';
import { formatJunit } from './junit';
import { formatPretty } from './pretty';
import type { Report } from './report';
import { formatSarif } from './sarif';

type Formatter = (report: Report, style: TextStyle) => string;

const FORMATTERS: Record<CheckFormat, Formatter> = {
  pretty: formatPretty,
  json: (report) => toJson(report.json()),
  sarif: formatSarif,
  junit: formatJunit,
  github: formatGithub,
};

export function formatCheck(report: Report, format: CheckFormat, style: TextStyle = {}): string {
  return FORMATTERS[format](report, style);
}
