import { withCommandStyle } from '@omoospace/core/base';
import { warningAt } from '@omoospace/core/scan';
import { commandStyleOf } from './advice';
import type { Invocation } from './terminal';

/** Warns if the omoospace around `path` has an unfinished change. */
export function warnIfUnfinished(path: string, invocation: Invocation): void {
  const warning = withCommandStyle(
    commandStyleOf({ ...invocation, adviceTarget: path, printsData: false }),
    () => warningAt(path),
  );
  if (warning) invocation.stderr.write(`${warning}\n`);
}
