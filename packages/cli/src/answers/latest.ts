import { printable } from '@omoospace/core/base';
import { readLatest } from '@omoospace/core/queries';
import { asLines, printLines, printResult } from '../invocation/print';
import { folderFor } from '../invocation/subject';
import { EXIT, type Invocation } from '../invocation/terminal';
import { warnIfUnfinished } from '../invocation/warn';

export async function printLatest(
  route: string,
  typed: string | undefined,
  invocation: Invocation,
): Promise<void> {
  const { stderr } = invocation;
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
    ...latest.unreadable.map((path) => `${path} could not be read, and may hold newer versions.`),
  ]);
  if (latest.unreadable.length > 0) invocation.status = EXIT.couldNotRun;
}
