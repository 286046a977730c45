import { OmoospaceError } from '@omoospace/core/base';
import { type Command, Option } from 'commander';

/** The flags that every command takes. */
export interface CommonFlags {
  project?: string;
  json?: boolean;
  verbose?: boolean;
}

const COMMON: Record<keyof CommonFlags, [flags: string, description: string]> = {
  project: [
    '-p, --project <folder>',
    "an omoospace's folder, or its name in Nx (default: this one, or the only one)",
  ],
  json: ['--json', 'print the result as JSON'],
  verbose: ['--verbose', 'print long lists whole'],
};

/** Gives them to each command below `parent`, unless it has declared one in its own words. */
export function addCommonOptions(parent: Command): void {
  for (const command of parent.commands) {
    if (command.commands.length > 0) addCommonOptions(command);
    else
      for (const [name, [flags, description]] of Object.entries(COMMON))
        if (!command.options.some((own) => own.attributeName() === name))
          command.addOption(new Option(flags, description));
  }
}

/** Where `--format` can be JSON too, `--json` is short for that. */
export function applyJsonFormat(command: Command): void {
  const { json, format } = command.opts<CommonFlags & { format?: string }>();
  const option = command.options.find(({ long }) => long === '--format');
  if (!json || !option?.argChoices?.includes('json')) return;
  if (format !== 'json' && command.getOptionValueSource('format') === 'cli')
    throw new OmoospaceError(
      'invalid-option',
      `--json and --format=${format} ask for two formats.`,
      'Give one.',
    );
  command.setOptionValue('format', 'json');
}
