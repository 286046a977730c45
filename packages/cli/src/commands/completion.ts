import { Argument, type Command } from 'commander';
import { formatCompletions, completionsFor } from '../completion/completions';
import { scriptFor, SHELLS, type Shell } from '../completion/script';
import type { Invocation } from '../invocation/terminal';

export function addCompletion(program: Command, { stdout, env }: Invocation): void {
  program
    .command('completion')
    .description('print the script that makes Tab complete this command')
    .addArgument(new Argument('<shell>', 'the shell that will load it').choices(SHELLS))
    .action((shell: Shell) => void stdout.write(scriptFor(shell)));

  // The scripts call this at each Tab, so a saved script knows the commands of later releases. The
  // words come in a variable, since PowerShell and npm's shims drop empty arguments and `--`.
  program.command('__complete', { hidden: true }).action(() => {
    const [, ...words] = (env['OMOOSPACE_WORDS'] ?? '').split('\t');
    stdout.write(formatCompletions(completionsFor(program, words)));
  });
}
