import { VERSION } from '@omoospace/core/base';
import { type Command, CommanderError } from 'commander';
import { addAffected } from './commands/affected';
import { addBuild } from './commands/build';
import { addCheck } from './commands/check';
import { addCompletion } from './commands/completion';
import { addDiff } from './commands/diff';
import { addExport } from './commands/export';
import { addFingerprint } from './commands/fingerprint';
import { addLatest } from './commands/latest';
import { addLinks } from './commands/links';
import { addMcp } from './commands/mcp';
import { addOutdated } from './commands/outdated';
import { addPath } from './commands/path';
import { addPlugin } from './commands/plugin';
import { addProfile } from './commands/profile';
import { addReport } from './commands/report';
import { addReview } from './commands/review';
import { addRoute } from './commands/route';
import { addTemplate } from './commands/template';
import { addTrace } from './commands/trace';
import { addTree } from './commands/tree';
import { addVerify } from './commands/verify';
import { addCommonOptions, applyJsonFormat, type CommonFlags } from './invocation/common-options';
import { NxStyleCommand } from './invocation/flags';
import { EXIT, type Invocation } from './invocation/terminal';
import { typedNameOf } from './invocation/typed-name';

const COMMANDS = [
  addRoute,
  addTrace,
  addAffected,
  addTree,
  addLatest,
  addProfile,
  addCheck,
  addLinks,
  addOutdated,
  addBuild,
  addReview,
  addReport,
  addExport,
  addVerify,
  addDiff,
  addTemplate,
  addPath,
  addPlugin,
  addMcp,
  addFingerprint,
  addCompletion,
];

/** The commands. A query must start fast, so the generators and the help are loaded only if `args` need them. */
export async function createProgram(
  invocation: Invocation,
  args: readonly string[] = [],
): Promise<Command> {
  const [first = ''] = args;
  const { stdout, stderr } = invocation;
  const program = new NxStyleCommand('omoospace')
    .version(VERSION)
    .configureOutput({
      writeOut: (text) => stdout.write(text),
      writeErr: (text) => stderr.write(text),
    })
    .hook('preAction', (_, command) => {
      applyJsonFormat(command);
      const flags = command.opts<CommonFlags & { format?: string }>();
      invocation.command = typedNameOf(command);
      invocation.flags = { ...flags, json: flags.json || flags.format === 'json' };
      invocation.adviceTarget = subjectOf(command);
      invocation.printsData = printsData(command);
    })
    .exitOverride();
  for (const addCommand of COMMANDS) addCommand(program, invocation);
  const isQuery = program.commands.some((each) => each.name() === first);
  if (!isQuery || /^(template|__complete)$/.test(first))
    (await import('./generators/commands.js')).addGenerators(program, invocation, first);
  addCommonOptions(program);
  if (!isQuery || args.some((word) => /^(-h|--help|help)$/.test(word)))
    (await import('./help/help.js')).addHelp(program);
  return program;
}

/** Parses the arguments, and runs the command that they name. */
export async function runProgram(args: string[], invocation: Invocation): Promise<void> {
  const program = await createProgram(invocation, args);
  try {
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    // Commander has printed its own message, or the help.
    if (error.exitCode !== 0) invocation.status = EXIT.couldNotRun;
  }
}

function subjectOf({ registeredArguments, processedArgs }: Command): string | undefined {
  const index = registeredArguments.findIndex((each) => /^(dir|path|package)$/.test(each.name()));
  return [(processedArgs[index] as string | string[] | undefined) ?? []].flat()[0];
}

function printsData(command: Command): boolean {
  const {
    json,
    format = '',
    outputFile,
  } = command.opts<{ json?: boolean; format?: string; outputFile?: string }>();
  return (
    Boolean(json || outputFile) ||
    /^(json|sarif|junit|github)$/.test(format) ||
    command.name() === 'mcp'
  );
}
