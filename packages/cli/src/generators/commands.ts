import { OmoospaceError } from '@omoospace/core/base';
import { GENERATORS } from '@omoospace/generators';
import type { Command } from 'commander';
import type { Invocation } from '../invocation/terminal';
import { describeCommand, withPlainSwitches } from './command-of';
import { generate } from './generate';

/** The generators that the command lacks. */
const NX_ONLY = /^(init|plugin|add-plugin)$/;

/** Adds a command for each generator, and returns the arguments in a form that Commander can parse. */
export function addGenerators(program: Command, invocation: Invocation, args: string[]): string[] {
  if (NX_ONLY.test(args[0] ?? ''))
    throw new OmoospaceError(
      'invalid-option',
      `${args[0]} needs Nx.`,
      `Run "nx g omoospace:${args[0]}" in a workspace.`,
    );
  program.commandsGroup('Commands that change an omoospace, as "nx g omoospace:<name>" does:');
  for (const [name, generator] of Object.entries(GENERATORS)) {
    // `template` also has queries below it, so `template shot` is short for `template apply shot`.
    const group = program.commands.find((each) => each.name() === name);
    const command = group?.command('apply', { isDefault: true }) ?? program.command(name);
    describeCommand(command, generator.schema).action(() =>
      generate(generator, command, invocation),
    );
  }
  const schemas = Object.entries(GENERATORS).flatMap(([name, { schema }]) =>
    name === args[0] ? schema : [],
  );
  return schemas.length > 0 ? withPlainSwitches(args, schemas) : args;
}
