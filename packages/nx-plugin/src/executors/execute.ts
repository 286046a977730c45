import { join } from 'node:path';
import type { ExecutorContext } from '@nx/devkit';
import { OmoospaceError, printable, reportingGuesses, withProgress } from '@omoospace/core/base';

export interface Outcome {
  output: string;
  /** A line for stderr. */
  note?: string;
  success: boolean;
}

/** Runs a task on the project's omoospace, and prints its result or its one-line error. */
export async function execute(
  context: ExecutorContext,
  task: (root: string) => Promise<Outcome>,
): Promise<{ success: boolean }> {
  const project = context.projectsConfigurations.projects[context.projectName ?? ''];
  const root = join(context.root, project?.root ?? '');
  // Nx stores the line of progress with a cached result, so a short run draws none.
  const run = () =>
    withProgress(process.stderr, () => task(root), { isDelayed: context.target?.cache });
  try {
    const { output, note, success } = await reportingGuesses(
      (line) => process.stderr.write(`${line}\n`),
      run,
    );
    if (note) await print(process.stderr, `${note}\n`);
    await print(process.stdout, output);
    return { success };
  } catch (error) {
    if (!(error instanceof OmoospaceError)) throw error;
    await print(process.stderr, `${printable(error.message)}\n`);
    return { success: false };
  }
}

// Nx exits as soon as an executor returns, which would cut a long output short.
function print(stream: NodeJS.WriteStream, text: string): Promise<void> {
  return new Promise((resolve) => stream.write(text, () => resolve()));
}
