import { applyChanges, loadPlugins } from '@omoospace/generators';
import { type LinksRequest, runLinks } from '@omoospace/graph';
import type { Invocation } from '../invocation/terminal';
import { printRun } from './print-run';

export type LinksFlags = Omit<LinksRequest, 'cwd' | 'loadPlugins' | 'applyChanges'>;

export async function printLinks(
  paths: string[],
  options: LinksFlags,
  invocation: Invocation,
): Promise<void> {
  const run = await runLinks(paths, { ...options, cwd: process.cwd(), loadPlugins, applyChanges });
  printRun(run, invocation);
}
