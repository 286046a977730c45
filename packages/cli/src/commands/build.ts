import { OmoospaceError } from '@omoospace/core/base';
import { type Command, Option } from 'commander';
import type { BuildFlags } from '../answers/build';
import { repeated } from '../invocation/repeated';
import type { Invocation } from '../invocation/terminal';

export function addBuild(program: Command, invocation: Invocation): void {
  const alone = ['check', 'dryRun'];
  program
    .command('build')
    .description('make the contents that are out of date, as the steps of the profile say')
    .argument('[route...]', 'build only these, and what they load')
    .option(
      '-p, --project <folder>',
      'a project or a folder (default: this one, or all of the workspace)',
    )
    .option('--step <name>', 'build only this step, and what it loads (may be repeated)', repeated)
    .option('-d, --dry-run', 'say what would be built and why, and run nothing')
    .option('--check', 'run nothing, and exit with 1 if a job is out of date')
    .option(
      '--allowIgnored',
      'with --check, forgive missing files that git ignores (default: in CI, in a clone)',
    )
    .option('--no-allowIgnored', 'fail on them in CI too')
    .option('--force', 'move outputs that no build made to the trash')
    .addOption(
      new Option(
        '--assumeBuilt',
        'write receipts for the outputs that are there, and run nothing',
      ).conflicts([...alone, 'force']),
    )
    .option(
      '--parallel <count>',
      'how many programs run at once (default: one, or an export for each core)',
      parseCount,
    )
    .addOption(
      new Option('--farm <scheduler>', 'run the jobs on a render farm')
        .choices(['slurm'])
        .conflicts(['check', 'assumeBuilt', 'job']),
    )
    .option('--job <id>', 'build just this job, as a task of --dry-run --json does')
    .option('--frames <first-last>', 'with --job, build just these frames', parseFrames)
    .action(async (routes: string[], options: BuildFlags) =>
      (await import('../answers/build.js')).runBuild(routes, options, invocation),
    );
}

function parseCount(text: string): number {
  if (/^[1-9]\d{0,3}$/.test(text)) return Number(text);
  throw new OmoospaceError(
    'invalid-option',
    `--parallel is "${text}".`,
    'Give a number, such as 2.',
  );
}

function parseFrames(text: string) {
  const [, first, last = first] = /^(-?\d{1,9})(?:-(-?\d{1,9}))?$/.exec(text) ?? [];
  if (Number(first) <= Number(last)) return { first: Number(first), last: Number(last) };
  throw new OmoospaceError(
    'invalid-option',
    `--frames is "${text}".`,
    'Give a range, such as 1-20.',
  );
}
