import { join } from 'node:path';

/** From the Nx workspace's root: where what a template or a plugin replaces is kept. */
export const REPLACED = '.omoospace/replaced';

/** A folder there for this run. */
export function replacedNow(workspaceRoot: string): string {
  return join(workspaceRoot, REPLACED, new Date().toISOString().replace(/[:.]/g, '-'));
}
