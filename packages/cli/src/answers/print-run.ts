import { printable, wantsColour } from '@omoospace/core/base/text';
import type { CheckRun, Delivery } from '@omoospace/core/check/deliver';
import { advised } from '../invocation/advice';
import { EXIT, type Invocation } from '../invocation/terminal';

export function printRun(
  run: CheckRun,
  { format, outputFile }: Omit<Delivery, 'cwd'>,
  invocation: Invocation,
): void {
  const { stdout, stderr, env } = invocation;
  if (run.note) stderr.write(`${printable(run.note)}\n`);
  const isData = format !== 'pretty' && !outputFile;
  stdout.write(advised(invocation, run.print(wantsColour(stdout, env)), isData));
  if (!run.passed) invocation.status = EXIT.errorsFound;
}
