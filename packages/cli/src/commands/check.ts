import {
  CHECK_FORMATS,
  type CheckFormat,
  checkOmoospace,
  formatCheck,
  wantsColour,
} from '@omoospace/core';
import { type Command, Option } from 'commander';
import { EXIT, type Invocation } from '../terminal';

export function addCheck(program: Command, invocation: Invocation): void {
  const { stdout, env } = invocation;
  program
    .command('check')
    .description('check names, routes and profiles against the rules')
    .argument('[dir]', 'a folder in the omoospace', '.')
    .addOption(
      new Option('--format <format>', 'how to print the findings')
        .choices(CHECK_FORMATS)
        .default('pretty'),
    )
    .action(async (dir: string, { format }: { format: CheckFormat }) => {
      const result = await checkOmoospace(dir);
      stdout.write(formatCheck(result, format, { coloured: wantsColour(stdout, env) }));
      if (result.summary.errors > 0) invocation.status = EXIT.errorsFound;
    });
}
