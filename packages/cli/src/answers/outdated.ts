import { basename } from 'node:path';
import { printable, toJson } from '@omoospace/core/base';
import { findOutdated, formatOutdated, remarksOnOutdated } from '@omoospace/production';
import { chosenRoots } from '../invocation/projects';
import { EXIT, type Invocation } from '../invocation/terminal';

export interface OutdatedFlags {
  in?: string;
  project?: string;
  json?: boolean;
}

export async function printOutdated(
  word: string | undefined,
  flags: OutdatedFlags,
  invocation: Invocation,
): Promise<void> {
  const { roots, route } = await chosenRoots('outdated', word, flags.project, true);
  if (roots.length === 1) invocation.adviceTarget = roots[0];
  const result = await findOutdated(roots, { route, in: flags.in });
  const projects = new Set(result.outdated.map(({ project }) => project));
  const hasProjects =
    roots.length > 1 || [...projects].some((name) => name !== basename(roots[0] ?? ''));
  invocation.stdout.write(flags.json ? toJson(result) : formatOutdated(result, hasProjects));
  for (const line of remarksOnOutdated(result)) invocation.stderr.write(`${printable(line)}\n`);
  if (result.unreadable.length > 0) invocation.status = EXIT.couldNotRun;
}
