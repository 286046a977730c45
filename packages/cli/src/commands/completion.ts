import { Argument, type Command } from 'commander';
import { formatCompletions, completionsFor } from '../completion/completions';
import { scriptFor, SHELLS, type Shell } from '../completion/script';
import { printResult } from '../invocation/print';
import type { Invocation } from '../invocation/terminal';

export function addCompletion(program: Command, invocation: Invocation): void {
  const { stdout, env } = invocation;
  program
    .command('completion')
    .description('print the script that makes Tab complete this command')
    .addArgument(new Argument('<shell>', 'the shell that will load it').choices(SHELLS))
    .option('-p, --project <folder>', 'ignored, since the script is the same for every omoospace')
    .action((shell: Shell) => {
      const script = scriptFor(shell);
      printResult(invocation, { shell, script }, () => script);
    });

  // The scripts call this at each Tab, so a saved script knows the commands of later releases. The
  // words come in a variable, since PowerShell and npm's shims drop empty arguments and `--`.
  program.command('__complete', { hidden: true }).action(() => {
    const [, ...words] = (env['OMOOSPACE_WORDS'] ?? '').split('\t');
    stdout.write(formatCompletions(completionsFor(program, words)));
  });
}
