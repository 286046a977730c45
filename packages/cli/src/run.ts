import { reportingGuesses } from '@omoospace/core/base/encoding';
import { OmoospaceError } from '@omoospace/core/base/error';
import { EXIT, type Invocation, type Terminal } from './invocation/terminal';
import { runProgram } from './program';

/** Runs the `omoospace` command, and gives its exit status. */
export async function run(args: string[], { stdout, stderr, env }: Terminal): Promise<number> {
  const invocation: Invocation = { stdout, stderr, env, status: EXIT.fine };
  try {
    await reportingGuesses(
      (line) => stderr.write(`${line}\n`),
      () => runProgram(args, invocation),
    );
    return invocation.status;
  } catch (error) {
    const { describeFailure } = await import('./invocation/explain.js');
    stderr.write(`${describeFailure(error, invocation)}\n`);
    return error instanceof OmoospaceError && error.code === 'broken-link'
      ? EXIT.errorsFound
      : EXIT.couldNotRun;
  }
}
