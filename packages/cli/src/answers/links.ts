import { applyChanges } from '@omoospace/generators/setting/packages';
import { loadPlugins } from '@omoospace/generators/setting/plugin-host';
import type { LinksRequest } from '@omoospace/links';
import { startLinks } from '@omoospace/links/start';
import type { Invocation } from '../invocation/terminal';
import { tuneEngine } from '../invocation/tune-engine';

export type LinksFlags = Omit<LinksRequest, 'cwd' | 'loadPlugins' | 'applyChanges'>;

export async function printLinks(
  paths: string[],
  options: LinksFlags,
  invocation: Invocation,
): Promise<void> {
  const run = await startLinks(
    paths,
    { ...options, cwd: process.cwd(), loadPlugins, applyChanges },
    tuneEngine,
  );
  (await import('./print-run.js')).printRun(run, options, invocation);
}
