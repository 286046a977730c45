import {
  clearProgress,
  OmoospaceError,
  reportingGuesses,
  withCommandStyle,
  withProgress,
} from '@omoospace/core/base';
import { commandStyleOf } from './invocation/advice';
import { EXIT, type Invocation, type Output, type Terminal } from './invocation/terminal';
import { runProgram } from './program';

/** Runs the `omoospace` command, and gives its exit status. */
export async function run(args: string[], terminal: Terminal): Promise<number> {
  const stdout = wipingProgress(terminal.stdout);
  const stderr = wipingProgress(terminal.stderr);
  const invocation: Invocation = {
    stdout,
    stderr,
    env: terminal.env,
    status: EXIT.fine,
    command: '',
    flags: {},
  };
  try {
    const say = (line: string) => stderr.write(`${line}\n`);
    await withCommandStyle(commandStyleOf(invocation), () =>
      reportingGuesses(say, () =>
        withProgress(terminal.stderr, () => runProgram(args, invocation)),
      ),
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

function wipingProgress(output: Output): Output {
  const write = (text: string) => {
    clearProgress();
    return output.write(text);
  };
  return { isTTY: output.isTTY, write };
}
