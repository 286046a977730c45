import type { Command } from 'commander';

/** A command's name as it is typed: `plugin list`. */
export const typedNameOf = (command: Command): string =>
  [command.parent?.parent ? command.parent.name() : [], command.name()].flat().join(' ');
