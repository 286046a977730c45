import { randomUUID } from 'node:crypto';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDaemonEnabled } from '@nx/devkit';
import { unlessFaulty } from '@omoospace/core/base/error';

/**
 * Imports are hidden from Nx, and its daemon keeps the old graph until a file that it watches is
 * added or changed. A new time is not enough, so a file comes and goes.
 */
export function refreshGraph(workspaceRoot: string): void {
  if (!isDaemonEnabled()) return;
  const path = join(workspaceRoot, `omoospace-${randomUUID()}`);
  unlessFaulty(() => {
    writeFileSync(path, '', { flag: 'wx' });
    rmSync(path);
  });
}
