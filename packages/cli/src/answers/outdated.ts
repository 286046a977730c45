import { basename } from 'node:path';
import { findOutdated, formatOutdated, remarksOnOutdated } from '@omoospace/production';
import { printLines, printResult } from '../invocation/print';
import { chosenRoots } from '../invocation/projects';
import { EXIT, type Invocation } from '../invocation/terminal';

export interface OutdatedFlags {
  in?: string;
}

export async function printOutdated(
  word: string | undefined,
  flags: OutdatedFlags,
  invocation: Invocation,
): Promise<void> {
  const { roots, route } = await chosenRoots(word, invocation, true);
  if (roots.length === 1) invocation.adviceTarget = roots[0];
  const result = await findOutdated(roots, { route, in: flags.in });
  const projects = new Set(result.outdated.map(({ project }) => project));
  const hasProjects =
    roots.length > 1 || [...projects].some((name) => name !== basename(roots[0] ?? ''));
  printResult(invocation, result, (style) => formatOutdated(result, hasProjects, style));
  printLines(invocation.stderr, remarksOnOutdated(result));
  if (result.unreadable.length > 0) invocation.status = EXIT.couldNotRun;
}
