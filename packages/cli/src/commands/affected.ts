import { printable, toJson, wantsColour } from '@omoospace/core/base';
import { type Command, Option } from 'commander';
import { EXIT, type Invocation } from '../invocation/terminal';
import { warnIfUnfinished } from '../invocation/warn';

interface AffectedOptions {
  base: string;
  format: 'pretty' | 'markdown' | 'json';
}

export function addAffected(program: Command, invocation: Invocation): void {
  const { stdout, stderr, env } = invocation;
  program
    .command('affected')
    .description('print the shots and assets that the changes in git touch')
    .argument('[dir]', 'a folder in the repository', '.')
    .option('--base <ref>', 'the branch or commit to compare with', 'main')
    .addOption(
      new Option('--format <format>', 'how to print them')
        .choices(['pretty', 'markdown', 'json'])
        .default('pretty'),
    )
    .addOption(new Option('--json', 'print them as JSON').implies({ format: 'json' }))
    .action(async (dir: string, { base, format }: AffectedOptions) => {
      const { affectedMarkdown, findAffected, formatAffected } = await import('@omoospace/links');
      warnIfUnfinished(dir, invocation);
      const result = await findAffected(dir, base);
      const print = { pretty: formatAffected, markdown: affectedMarkdown, json: toJson }[format];
      stdout.write(print(result, { coloured: wantsColour(stdout, env) }));
      // What could not be read may load a changed file, so the answer may be incomplete.
      const [first] = result.unreadable;
      if (!first) return;
      stderr.write(`${printable(`${first.path} cannot be read: ${first.message}`)}\n`);
      invocation.status = EXIT.couldNotRun;
    });
}
