import type { CheckResult } from '../check/check';
import { formatPretty } from './pretty';
import { toJson } from './text';

export interface FormatOptions {
  coloured?: boolean;
}

const FORMATTERS = {
  pretty: formatPretty,
  json: toJson,
} satisfies Record<string, (result: CheckResult, options: FormatOptions) => string>;

export type CheckFormat = keyof typeof FORMATTERS;

export const CHECK_FORMATS = Object.keys(FORMATTERS) as CheckFormat[];

export function formatCheck(
  result: CheckResult,
  format: CheckFormat,
  options: FormatOptions = {},
): string {
  return FORMATTERS[format](result, options);
}
