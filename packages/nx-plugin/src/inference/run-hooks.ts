import { createHash } from 'node:crypto';
import { rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { logger, type PostTasksExecution, type PreTasksExecution } from '@nx/devkit';
import { KEYED_TREES } from '@omoospace/core/check';
import { explainStale, staleTargetsIn } from './stale-targets';

/** An input of `check` that has a new value in each run that must not come from the cache. */
export const UNCACHED_RUN = 'OMOOSPACE_UNCACHED_RUN';

function storeOf({ id, workspaceRoot }: { id: string; workspaceRoot: string }): string {
  const run = createHash('sha256').update(`${workspaceRoot}\0${id}`).digest('hex');
  return join(tmpdir(), `omoospace-keys-${run.slice(0, 24)}`);
}

export const preTasksExecution: PreTasksExecution = async (_, context) => {
  process.env[KEYED_TREES] = storeOf(context);
  // A cache hit would say that the baseline was written, and write nothing.
  if (context.argv.some((word) => /--update-?baseline\b/i.test(word)))
    process.env[UNCACHED_RUN] = `${Date.now()}-${Math.random()}`;
  const stale = await staleTargetsIn(context.workspaceRoot, context.argv);
  if (stale.length === 0) return;
  // No plugin can change the hash of one task.
  process.env['NX_SKIP_NX_CACHE'] = 'true';
  logger.warn(['This run does not use the cache.', ...stale.map(explainStale)].join('\n'));
};

export const postTasksExecution: PostTasksExecution = (_, context) =>
  rmSync(storeOf(context), { recursive: true, force: true });
