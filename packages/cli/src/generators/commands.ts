import { OmoospaceError } from '@omoospace/core/base';
import { GENERATORS } from '@omoospace/generators';
import type { Command } from 'commander';
import type { Invocation } from '../invocation/terminal';
import { describeCommand } from './command-of';
import { generate } from './generate';
import { addProjectOption } from './project-option';

/** The generators that the command lacks. */
const NX_ONLY = /^(init|plugin|add-plugin)$/;

/** Adds a command for each generator. `first` is the first word that was typed. */
export function addGenerators(program: Command, invocation: Invocation, first: string): void {
  if (NX_ONLY.test(first))
    throw new OmoospaceError(
      'invalid-option',
      `${first} needs Nx.`,
      `Run "nx g omoospace:${first}" in a workspace.`,
    );
  for (const [name, generator] of Object.entries(GENERATORS)) {
    // `template` also has queries below it, so `template shot` is short for `template apply shot`.
    const group = program.commands.find((each) => each.name() === name);
    const command = group?.command('apply', { isDefault: true }) ?? program.command(name);
    describeCommand(command, generator.schema);
    addProjectOption(command, name);
    command.action(() => generate(generator, command, invocation));
  }
}
