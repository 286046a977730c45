import { OmoospaceError, reportingGuesses, withCommandStyle } from '@omoospace/core/base';
import { commandStyleOf } from './invocation/advice';
import { EXIT, type Invocation, type Terminal } from './invocation/terminal';
import { runProgram } from './program';

/** Runs the `omoospace` command, and gives its exit status. */
export async function run(args: string[], { stdout, stderr, env }: Terminal): Promise<number> {
  const invocation: Invocation = { stdout, stderr, env, status: EXIT.fine };
  try {
    const say = (line: string) => stderr.write(`${line}\n`);
    await withCommandStyle(commandStyleOf(invocation), () =>
      reportingGuesses(say, () => runProgram(args, invocation)),
    );
    return invocation.status;
  } catch (error) {
    const { describeFailure } = await import('./invocation/explain.js');
    stderr.write(`${describeFailure(error)}\n`);
    return error instanceof OmoospaceError && error.code === 'broken-link'
      ? EXIT.errorsFound
      : EXIT.couldNotRun;
  }
}
