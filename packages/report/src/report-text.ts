import { count, pathFrom, printable, type TextStyle } from '@omoospace/core/base';
import type { Thumbnails } from './thumbnails/thumbnails';
import { describeThumbnails } from './thumbnails/thumbnails-text';

export interface WrittenReport {
  /** Absolute. */
  path: string;
  /** The findings of `check`. */
  errors: number;
  warnings: number;
  linkErrors: number;
  thumbnails?: Thumbnails;
}

export function formatReport(
  { path, errors, warnings, linkErrors, thumbnails }: WrittenReport,
  cwd: string,
  style: TextStyle = {},
): string {
  const found =
    errors + warnings > 0
      ? `${count(errors, 'error')} and ${count(warnings, 'warning')}`
      : 'no findings';
  const links = linkErrors > 0 ? ` The scenes' links have ${count(linkErrors, 'error')}.` : '';
  const remarks = thumbnails ? describeThumbnails(thumbnails, style) : '';
  return `Wrote ${printable(pathFrom(cwd, path) ?? path)} (${found}).${links} Open it in a browser.\n${remarks}`;
}
