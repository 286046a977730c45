import {
  positionalsOf,
  type Property,
  type Schema,
  shownOf,
  withoutNx,
} from '@omoospace/generators';
import { Argument, type Command, InvalidArgumentError, Option } from 'commander';
import { repeated } from '../invocation/repeated';

/** Option descriptions that differ from Nx's, since the command needs no workspace. */
const CLI_DESCRIPTIONS: Record<string, string> = {
  project: 'A folder of the omoospace, or its name in Nx. The default is the one you stand in.',
  directory: 'The folder to create it in, from the working directory or from --project.',
};
/** Tab completion recognises paths by these placeholders. */
const PLACEHOLDERS: [RegExp, string][] = [
  [/^(project|directory|folder|library)$/, 'folder'],
  [/^(source|file|csv|varsFile|template)$/, 'file'],
  [/^(route|newRoute|parent)$/, 'route'],
];

/** Gives a command the arguments, options and help of a generator's schema. */
export function describeCommand(command: Command, schema: Schema): Command {
  const positionals = positionalsOf(schema);
  for (const key of positionals) {
    const isList = schema.patternProperties && key === positionals.at(-1);
    // Always optional, since the value may also come from a flag or a prompt.
    command.addArgument(
      new Argument(`[${key}${isList ? '...' : ''}]`, schema.properties[key]?.description),
    );
  }
  for (const [key, property] of shownOf(schema))
    for (const option of optionsOf(key, property))
      command.addOption(positionals.includes(key) ? option.hideHelp() : option);
  const examples = schema.examples.map(
    ({ command: line, description }) => `  # ${description}\n  ${withoutNx(line)}`,
  );
  return command
    .description(schema.description)
    .option('-d, --dry-run', 'List the changes, and make none.')
    .addOption(new Option('--dryRun').hideHelp())
    .option('--no-interactive', 'Ask nothing.')
    .addHelpText('after', `\nExamples:\n${examples.join('\n')}`);
}

/** As in Nx, a flag may also be written with hyphens, and a switch may be turned off. */
function optionsOf(key: string, property: Property): Option[] {
  const { type, alias = '', anyOf, enum: choices } = property;
  const description = CLI_DESCRIPTIONS[key] ?? property.description;
  const names = [...new Set([key, key.replace(/[A-Z]/g, (big) => `-${big.toLowerCase()}`)])];
  if (type === 'boolean')
    return names.flatMap((name) => [
      new Option(`--${name}`, description).hideHelp(name !== key),
      new Option(`--no-${name}`).hideHelp(),
    ]);
  const isNumber = type === 'number' || type === 'integer';
  const placeholder = PLACEHOLDERS.find(([keys]) => keys.test(key))?.[1];
  return names.map((name) => {
    const short = alias && name === key ? `${alias.length > 1 ? '--' : '-'}${alias}, ` : '';
    const value = isNumber ? 'number' : (placeholder ?? 'text');
    const option = new Option(`${short}--${name} <${value}>`, description).hideHelp(name !== key);
    if (choices) return option.choices(choices);
    if (isNumber) return option.argParser(numberOf);
    return anyOf?.some((each) => each.type === 'array') ? option.argParser(repeated) : option;
  });
}

function numberOf(text: string): number {
  if (/^-?\d+(\.\d+)?$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a number.');
}

/** Nx's users write `--relink=false`, which the argument parser does not know. */
export function withPlainSwitches(args: readonly string[], schemas: readonly Schema[]): string[] {
  const isSwitch = (name: string) => {
    const key = name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
    return (
      /^(dryRun|interactive)$/.test(key) ||
      schemas.some(({ properties }) => properties[key]?.type === 'boolean')
    );
  };
  return args.flatMap((word) => {
    const [, name = '', value] = /^--([\w-]+)=(true|false)$/.exec(word) ?? [];
    if (!value || !isSwitch(name)) return word;
    if (value === 'true') return name === 'interactive' ? [] : `--${name}`;
    return /^dry/.test(name) ? [] : `--no-${name}`;
  });
}
