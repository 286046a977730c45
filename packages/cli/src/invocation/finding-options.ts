import { CHECK_FORMATS } from '@omoospace/core/check';
import { type Command, InvalidArgumentError, Option } from 'commander';

/** Adds the options of every command that gives findings. */
export function withFindingOptions(command: Command): Command {
  return command
    .addOption(
      new Option('--format <format>', 'how to print the findings')
        .choices(CHECK_FORMATS)
        .default('pretty'),
    )
    .option('--outputFile <file>', 'write the findings there, and print them as pretty text')
    .option('--maxWarnings <number>', 'fail with more warnings than this', wholeNumber)
    .option('--updateBaseline', "record today's findings as known, so that only new ones fail");
}

function wholeNumber(text: string): number {
  if (/^(\d+|-1)$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number, or -1 for no limit.');
}
