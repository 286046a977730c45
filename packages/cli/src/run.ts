import { OmoospaceError, printable, VERSION } from '@omoospace/core';
import { Command, CommanderError } from 'commander';
import { addCheck } from './commands/check';
import { addExport } from './commands/export';
import { addFingerprint } from './commands/fingerprint';
import { addMcp } from './commands/mcp';
import { addPath } from './commands/path';
import { addPlugin } from './commands/plugin';
import { addProfile } from './commands/profile';
import { addReport } from './commands/report';
import { addRoute } from './commands/route';
import { addTemplate } from './commands/template';
import { addTrace } from './commands/trace';
import { addTree } from './commands/tree';
import { addVerify } from './commands/verify';
import { explain, explainGenerator } from './explain';
import { EXIT, type Invocation, type Terminal } from './terminal';

const COMMANDS = [
  addRoute,
  addTrace,
  addTree,
  addProfile,
  addCheck,
  addReport,
  addExport,
  addVerify,
  addTemplate,
  addPath,
  addPlugin,
  addMcp,
  addFingerprint,
];

/** Runs the `omoospace` command, and gives its exit status. */
export async function run(args: string[], { stdout, stderr, env }: Terminal): Promise<number> {
  const invocation: Invocation = { stdout, stderr, env, status: EXIT.fine };
  const program = new Command('omoospace')
    .description(
      'Reads an omoospace without loading Nx. To change one, use "nx g omoospace:<generator>".',
    )
    .version(VERSION)
    .addHelpText(
      'after',
      '\nExit status: 0 fine or warnings only, 1 errors found, 2 could not run.',
    )
    .configureOutput({
      writeOut: (text) => stdout.write(text),
      writeErr: (text) => stderr.write(text),
    })
    .exitOverride();
  for (const addCommand of COMMANDS) addCommand(program, invocation);

  const redirection = explainGenerator(args[0]);
  if (redirection) {
    stderr.write(`${redirection}\n`);
    return EXIT.couldNotRun;
  }
  try {
    await program.parseAsync(args, { from: 'user' });
    return invocation.status;
  } catch (error) {
    // Commander has printed its own message, or the help.
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.fine : EXIT.couldNotRun;
    const bug = error instanceof Error ? error.stack : String(error);
    stderr.write(
      `${error instanceof OmoospaceError ? printable(explain(error, process.cwd())) : bug}\n`,
    );
    return EXIT.couldNotRun;
  }
}
