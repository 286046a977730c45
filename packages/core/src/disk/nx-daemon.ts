// Nx's daemon keeps its graph until a file that it watches changes, and an omoospace's files are hidden from it.
import fs from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { ignoringFsErrors } from '../base/error';

const REQUEST = 'omoospace-refresh.txt';
const MAX_WAIT_MS = 3000;
const POLL_MS = 25;

/** Nx's data folder for a workspace. Git ignores it. */
export const nxDataFolder = (workspaceRoot: string) =>
  resolve(workspaceRoot, process.env['NX_WORKSPACE_DATA_DIRECTORY'] ?? '.nx/workspace-data');

/**
 * Makes a running daemon recompute the graph. Waits, since the daemon misses a file that is removed
 * at once.
 */
export async function refreshDaemon(workspaceRoot: string): Promise<void> {
  if (!fs.existsSync(join(nxDataFolder(workspaceRoot), 'd/server-process.json'))) return;
  const path = join(workspaceRoot, REQUEST);
  ignoringFsErrors(() => fs.writeFileSync(path, String(Math.random())));
  for (let ms = 0; ms < MAX_WAIT_MS && fs.existsSync(path); ms += POLL_MS)
    await setTimeout(POLL_MS);
  endRefresh(workspaceRoot);
}

/** The plugin calls this as the graph is computed. */
export function endRefresh(workspaceRoot: string): void {
  ignoringFsErrors(() => fs.rmSync(join(workspaceRoot, REQUEST), { force: true }));
}
