import { join } from 'node:path';

/** Holds backups of the files that a template or a plugin replaces. Relative to the Nx workspace's root. */
export const REPLACED = '.omoospace/replaced';

/** This run's backup folder. */
export function newBackupFolder(workspaceRoot: string): string {
  return join(workspaceRoot, REPLACED, new Date().toISOString().replace(/[:.]/g, '-'));
}
