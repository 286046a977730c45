import { withCommandStyle } from '@omoospace/core/base';
import { warningAt } from '@omoospace/core/scan';
import { commandStyleOf } from './advice';
import type { Invocation } from './terminal';

/** Says so if files of the omoospace around `path` are on the move. */
export function warnIfUnfinished(path: string, invocation: Invocation): void {
  const warning = withCommandStyle(
    commandStyleOf({ ...invocation, subject: path, printsData: false }),
    () => warningAt(path),
  );
  if (warning) invocation.stderr.write(`${warning}\n`);
}
