import { printable, wantsColour } from '@omoospace/core/base';
import type { CheckRun } from '@omoospace/core/check';
import { EXIT, type Invocation } from '../invocation/terminal';

export function printRun(run: CheckRun, invocation: Invocation): void {
  const { stdout, stderr, env, flags } = invocation;
  if (run.note) stderr.write(`${printable(run.note)}\n`);
  stdout.write(run.print(wantsColour(stdout, env), flags.verbose));
  if (!run.passed) invocation.status = EXIT.errorsFound;
}
