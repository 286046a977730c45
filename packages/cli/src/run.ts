import { OmoospaceError } from '@omoospace/core/base/error';
import { printable } from '@omoospace/core/base/text';
import { printRoutes } from './commands/route';
import { advised } from './invocation/advice';
import { explain } from './invocation/explain';
import { EXIT, type Invocation, type Terminal } from './invocation/terminal';

/** Runs the `omoospace` command, and gives its exit status. */
export async function run(args: string[], { stdout, stderr, env }: Terminal): Promise<number> {
  const invocation: Invocation = { stdout, stderr, env, status: EXIT.fine };
  const [command, ...rest] = args;
  try {
    // Hooks ask this at each save, and loading a parser would add a sixth to the work.
    const files = rest.filter((word) => word !== '--next');
    if (command === 'route' && files.length > 0 && !files.some((word) => word.startsWith('-')))
      printRoutes(files, { next: files.length < rest.length }, invocation);
    else await (await import('./program.js')).runProgram(args, invocation);
    return invocation.status;
  } catch (error) {
    const bug = error instanceof Error ? error.stack : String(error);
    stderr.write(
      `${error instanceof OmoospaceError ? printable(advised(invocation, explain(error, process.cwd()))) : bug}\n`,
    );
    return EXIT.couldNotRun;
  }
}
