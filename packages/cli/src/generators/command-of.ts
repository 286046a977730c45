import {
  nameOf,
  positionalsOf,
  type Property,
  type Schema,
  shownOf,
  withoutNx,
} from '@omoospace/generators';
import { Argument, type Command, InvalidArgumentError, Option } from 'commander';
import { addExamples } from '../help/help';
import { SUMMARIES } from '../help/summaries';
import { repeated } from '../invocation/repeated';

/** Option descriptions that differ from Nx's, since the command needs no workspace. */
const CLI_DESCRIPTIONS: Record<string, string> = {
  project:
    'A folder of the omoospace, or its name in Nx. The default is the one you stand in, or the only one.',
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
    command.addOption(
      optionOf(key, property).hideHelp(positionals.includes(key) && key !== 'project'),
    );
  return addExamples(
    command,
    schema.examples.map(({ command: line, description }) => [description, withoutNx(line)]),
  )
    .description(schema.description)
    .summary(SUMMARIES[nameOf(schema)] ?? '')
    .option('-d, --dry-run', 'List the changes, and make none.')
    .option('--no-interactive', 'Ask nothing.');
}

function optionOf(key: string, property: Property): Option {
  const { type, alias = '', anyOf, enum: choices } = property;
  const description = CLI_DESCRIPTIONS[key] ?? property.description;
  if (type === 'boolean') return new Option(`--${key}`, description);
  const isNumber = type === 'number' || type === 'integer';
  const placeholder = PLACEHOLDERS.find(([keys]) => keys.test(key))?.[1];
  const short = alias && `${alias.length > 1 ? '--' : '-'}${alias}, `;
  const option = new Option(
    `${short}--${key} <${isNumber ? 'number' : (placeholder ?? 'text')}>`,
    description,
  );
  if (choices) return option.choices(choices);
  if (isNumber) return option.argParser(numberOf);
  return anyOf?.some((each) => each.type === 'array') ? option.argParser(repeated) : option;
}

function numberOf(text: string): number {
  if (/^-?\d+(\.\d+)?$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a number.');
}
