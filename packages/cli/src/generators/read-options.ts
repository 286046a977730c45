import { type Ask, OmoospaceError } from '@omoospace/core/base';
import { positionalsOf, type Schema, withoutNx } from '@omoospace/generators';
import type { Command } from 'commander';
import type { Invocation } from '../invocation/terminal';
import { applyProjectOption } from './project-option';

/** A parsed command's values, as Nx would pass them to the generator. Prompts for missing required ones. */
export async function readOptions(
  command: Command,
  schema: Schema,
  invocation: Invocation,
  ask: Ask | undefined,
): Promise<Record<string, unknown>> {
  const flags = command.opts();
  const options = Object.fromEntries(
    Object.entries(schema.properties).map(([key, property]) => [
      key,
      (flags[key] as unknown) ?? property.default,
    ]),
  );
  for (const [index, key] of positionalsOf(schema).entries()) {
    const words = [(command.processedArgs[index] as string | string[] | undefined) ?? []].flat();
    if (words.length > 0 && key in flags)
      throw new OmoospaceError(
        'invalid-option',
        `"${words[0]}" and --${key} both give the ${key}.`,
        'Leave one out.',
      );
    if (words.length > 0) options[key] = words.length > 1 ? words : words[0];
  }
  await applyProjectOption(options, invocation);
  for (const key of schema.required ?? []) options[key] ??= await askFor(key, schema, ask);
  return options;
}

async function askFor(key: string, schema: Schema, ask: Ask | undefined): Promise<string> {
  const { 'x-prompt': question, enum: choices } = schema.properties[key] ?? {};
  const answer = question && (await ask?.(`${question} `));
  if (answer && (!choices || choices.includes(answer))) return answer;
  throw new OmoospaceError(
    'invalid-option',
    `${positionalsOf(schema).includes(key) ? `The argument <${key}>` : `--${key}`} is needed${choices ? `, and is ${choices.join(' or ')}` : ''}.`,
    `For example: ${withoutNx(schema.examples[0]?.command ?? '')}`,
  );
}
