import type { Command, Help } from 'commander';
import { typedNameOf } from '../invocation/typed-name';
import { EXAMPLES } from './examples';
import { GROUPS } from './groups';

const OPENING = `An omoospace is the folder of a CG, VFX or video project, in which a file's name
and place say what it belongs to. This command creates one, checks it, and moves
its files without breaking the links in its scenes. It needs no Nx.

Start with one of these:
  omoospace workspace "my film"   creates an omoospace
  omoospace adopt <folder>        makes one of a folder that you have
  omoospace tree                  shows the one that you are in
  omoospace links <folder>        finds broken links, in any folder
`;

const CLOSING = `
Every command takes --project, --json and --verbose, and those that move or add
files in an omoospace take --dry-run. Write a flag as --dry-run or as --dryRun.
"omoospace <command> --help" has a command's options and an example.

Exit status: 0 fine or warnings only, 1 errors found, 2 could not run.`;

export function addExamples(
  command: Command,
  examples: readonly [description: string, line: string][],
): Command {
  const lines = examples.map(([description, line]) => `  # ${description}\n  ${line}`);
  return command.addHelpText('after', `\nExamples:\n${lines.join('\n')}`);
}

/** Gives the program its opening and its groups, and each command its example. */
export function addHelp(program: Command): void {
  for (const command of program.commands.flatMap((each) => [each, ...each.commands])) {
    const example = EXAMPLES[typedNameOf(command)];
    if (example) addExamples(command, [example]);
  }
  program
    .addHelpText('before', OPENING)
    .addHelpText('after', CLOSING)
    .configureHelp({ subcommandTerm: (command) => command.name(), formatHelp });
}

function formatHelp(program: Command, help: Help): string {
  const commands = new Map(help.visibleCommands(program).map((each) => [each.name(), each]));
  const width = help.padWidth(program, help);
  const item = (term: string, about: string) => help.formatItem(term, width, about, help);
  const groups = GROUPS.map(({ heading, commands: names, example }) => [
    heading,
    ...names
      .flatMap((name) => commands.get(name) ?? [])
      .map((command) => item(command.name(), help.subcommandDescription(command))),
    `  $ omoospace ${example}`,
  ]);
  const options = help
    .visibleOptions(program)
    .map((option) => item(help.optionTerm(option), help.optionDescription(option)));
  return [[`Usage: ${help.commandUsage(program)}`], ...groups, ['Options:', ...options]]
    .map((lines) => `${lines.join('\n')}\n`)
    .join('\n');
}
