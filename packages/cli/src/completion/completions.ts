import type { Command, Option } from 'commander';

type Word = [text: string, description?: string];

/** The completions at the cursor. The shell lists paths itself, since it knows its own quoting. */
export interface Completions {
  kind: 'words' | 'files' | 'folders';
  words: Word[];
}

const FOLDER = /^(dir|directory|folder)$/i;
/** Most arguments are paths, and most values of options are not. */
const PLAIN_ARGUMENT = /^(id|name|(new)?route)$/i;
const PATH_VALUE = /file|path/i;

/** `typed` is what follows the program's name. Its last word ends at the cursor, and may be empty. */
export function completionsFor(program: Command, typed: readonly string[]): Completions {
  const current = typed.at(-1) ?? '';
  const { command, position, awaiting, takesOptions } = placeAfter(program, typed.slice(0, -1));
  if (awaiting) return valuesOf(awaiting, current);

  const help = command.createHelp();
  if (takesOptions && current.startsWith('-')) {
    const [, flag, value = ''] = /^(--[^=]+)=(.*)/s.exec(current) ?? [];
    if (flag) return valuesOf(optionOf(command, flag), value);
    const options = help.visibleOptions(command);
    return starting(
      current,
      options.map(({ long, short = '', description }) => [long ?? short, description]),
    );
  }
  if (command.commands.length > 0 && position === 0) {
    const commands = help.visibleCommands(command);
    return starting(
      current,
      commands.map((each) => [each.name(), help.subcommandDescription(each)]),
    );
  }
  const last = command.registeredArguments.at(-1);
  const argument = command.registeredArguments[position] ?? (last?.variadic ? last : undefined);
  if (!argument || argument.argChoices) return choices(current, argument?.argChoices);
  return paths(argument.name(), !PLAIN_ARGUMENT.test(argument.name()));
}

/** The kind, and then each word with its description after a tab. Saved scripts rely on this form. */
export function formatCompletions({ kind, words }: Completions): string {
  const lines = words.map(([text, about = '']) => `${text}\t${about.replace(/\s+/g, ' ')}\n`);
  return `${kind}\n${lines.join('')}`;
}

function placeAfter(program: Command, words: readonly string[]) {
  let command = program;
  let position = 0;
  let takesOptions = true;
  let awaiting: Option | undefined;
  for (const word of words) {
    if (awaiting) awaiting = undefined;
    else if (takesOptions && word === '--') takesOptions = false;
    else if (takesOptions && /^-./.test(word)) {
      const option = optionOf(command, word);
      if (option?.required) awaiting = option;
    } else {
      const below = command.commands.find((each) =>
        [each.name(), ...each.aliases()].includes(word),
      );
      if (below && position === 0) command = below;
      // `help` takes the name of a sibling command.
      else if (word !== 'help' || command.commands.length === 0) position++;
    }
  }
  return { command, position, awaiting, takesOptions };
}

const optionOf = (command: Command, flag: string) =>
  command.options.find(({ long, short }) => flag === long || flag === short);

function valuesOf(option: Option | undefined, start: string): Completions {
  if (!option || option.argChoices) return choices(start, option?.argChoices);
  const name = /[<[](\w+)/.exec(option.flags)?.[1] ?? '';
  return paths(name, PATH_VALUE.test(name));
}

function paths(name: string, isPath: boolean): Completions {
  return { kind: FOLDER.test(name) ? 'folders' : isPath ? 'files' : 'words', words: [] };
}

function choices(start: string, texts: readonly string[] = []): Completions {
  return starting(
    start,
    texts.map((text) => [text]),
  );
}

function starting(start: string, words: Word[]): Completions {
  return { kind: 'words', words: words.filter(([text]) => text.startsWith(start)) };
}
