import { printable, toJson } from '@omoospace/core/base';
import { readLatest } from '@omoospace/core/queries';
import type { Command } from 'commander';
import { EXIT, type Invocation } from '../invocation/terminal';
import { warnIfUnfinished } from '../invocation/warn';

export function addLatest(program: Command, invocation: Invocation): void {
  const { stdout, stderr } = invocation;
  program
    .command('latest')
    .description('print the newest version of each source and content of a route')
    .argument('<route>', 'a subspace, such as FilmA_SQ020')
    .argument('[dir]', 'a folder in the omoospace', '.')
    .option('--json', 'print it as JSON')
    .action(async (route: string, dir: string, { json }: { json?: boolean }) => {
      warnIfUnfinished(dir, invocation);
      const latest = await readLatest(dir, route);
      const files = [...latest.sources, ...latest.contents];
      const lines = (texts: string[]) => texts.map((text) => `${printable(text)}\n`).join('');
      stdout.write(
        json ? toJson(latest) : lines(files.map(({ path, sequence }) => sequence ?? path)),
      );
      stderr.write(
        lines([
          ...(files.length === 0 ? [`${latest.route} has no source or content yet.`] : []),
          ...files.flatMap(({ path, inCloud }) => (inCloud ? `${path} is only in the cloud.` : [])),
          ...files.flatMap(({ path, empty }) =>
            empty ? `${path} is empty, and an earlier version is not.` : [],
          ),
          ...latest.unreadable.map(
            (path) => `${path} could not be read, and may hold newer versions.`,
          ),
        ]),
      );
      if (latest.unreadable.length > 0) invocation.status = EXIT.couldNotRun;
    });
}
