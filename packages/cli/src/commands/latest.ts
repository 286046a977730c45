import { printable } from '@omoospace/core/base';
import { readLatest } from '@omoospace/core/queries';
import type { Command } from 'commander';
import { asLines, printLines, printResult } from '../invocation/print';
import { folderFor } from '../invocation/subject';
import { EXIT, type Invocation } from '../invocation/terminal';
import { warnIfUnfinished } from '../invocation/warn';

export function addLatest(program: Command, invocation: Invocation): void {
  const { stderr } = invocation;
  program
    .command('latest')
    .description('print the newest version of each source and content of a route')
    .argument('<route>', 'a subspace, such as FilmA_SQ020')
    .argument('[dir]', 'a folder in the omoospace')
    .action(async (route: string, typed: string | undefined) => {
      const dir = await folderFor(typed, invocation);
      warnIfUnfinished(dir, invocation);
      const latest = await readLatest(dir, route);
      const files = [...latest.sources, ...latest.contents];
      printResult(invocation, latest, () =>
        asLines(files.map(({ path, sequence }) => printable(sequence ?? path))),
      );
      printLines(stderr, [
        ...(files.length === 0 ? [`${latest.route} has no source or content yet.`] : []),
        ...files.flatMap(({ path, inCloud }) => (inCloud ? `${path} is only in the cloud.` : [])),
        ...files.flatMap(({ path, empty }) =>
          empty ? `${path} is empty, and an earlier version is not.` : [],
        ),
        ...latest.unreadable.map(
          (path) => `${path} could not be read, and may hold newer versions.`,
        ),
      ]);
      if (latest.unreadable.length > 0) invocation.status = EXIT.couldNotRun;
    });
}
