import { createInterface } from 'node:readline/promises';
import { OmoospaceError, printable } from '@omoospace/core';

/** Puts a question to the user. Undefined where nobody is there to answer. */
export function asker(): ((question: string) => Promise<string>) | undefined {
  const { stdin, stdout, env, argv } = process;
  const isOff =
    argv.some((word) => /^--(no-interactive|interactive=false)$/.test(word)) ||
    env['NX_INTERACTIVE'] === 'false';
  if (!stdin.isTTY || !stdout.isTTY || isOff || (env['CI'] && env['CI'] !== 'false'))
    return undefined;
  return (question) =>
    new Promise((resolve, reject) => {
      const terminal = createInterface({ input: stdin, output: stdout });
      const cancel = () =>
        reject(
          new OmoospaceError(
            'invalid-option',
            'The question got no answer.',
            'Run it again, or pass the value as an option.',
          ),
        );
      terminal.on('close', cancel).on('SIGINT', () => terminal.close());
      terminal
        .question(printable(question))
        .then((answer) => resolve(answer.trim()), cancel)
        .finally(() => terminal.close());
    });
}
