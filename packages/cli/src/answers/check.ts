import { type CheckRequest, runCheck } from '@omoospace/core/check';
import { applyChanges, loadPlugins } from '@omoospace/generators';
import type { Invocation } from '../invocation/terminal';
import { printRun } from './print-run';

export type CheckFlags = Omit<CheckRequest, 'cwd' | 'loadPlugins' | 'applyChanges'>;

export async function printCheck(
  dir: string,
  options: CheckFlags,
  invocation: Invocation,
): Promise<void> {
  const run = await runCheck(dir, { ...options, cwd: process.cwd(), loadPlugins, applyChanges });
  printRun(run, invocation);
}
