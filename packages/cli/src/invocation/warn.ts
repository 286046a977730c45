import { warningAt } from '@omoospace/core/scan/ground';
import { advised } from './advice';
import type { Invocation } from './terminal';

/** Says so if files of the omoospace around `path` are on the move. */
export function warnIfUnfinished(path: string, invocation: Invocation): void {
  const warning = warningAt(path);
  if (warning) invocation.stderr.write(`${advised({ ...invocation, subject: path }, warning)}\n`);
}
