import { OmoospaceError } from './error';
import { clearProgress } from './progress-line';
import { printable } from './text';

/** Puts a question to a person at a terminal. */
export type Ask = (question: string) => Promise<string>;

/** Undefined without a terminal, and in CI. */
export function askAt(
  input: NodeJS.ReadStream,
  output: NodeJS.WriteStream,
  env: NodeJS.ProcessEnv,
): Ask | undefined {
  if (!input.isTTY || !output.isTTY || (env['CI'] && env['CI'] !== 'false')) return undefined;
  return async (question) => {
    clearProgress();
    const terminal = (await import('node:readline/promises')).createInterface({ input, output });
    return new Promise((resolve, reject) => {
      const cancel = () => reject(unanswered());
      terminal.on('close', cancel).on('SIGINT', () => terminal.close());
      terminal
        .question(printable(question))
        .then((answer) => resolve(answer.trim()), cancel)
        .finally(() => terminal.close());
    });
  };
}

export function unanswered(): OmoospaceError {
  return new OmoospaceError(
    'invalid-option',
    'The question got no answer.',
    'Run it again, or pass the value as an option.',
  );
}
