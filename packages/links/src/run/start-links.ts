import { resolve } from 'node:path';
import type { CheckRun } from '@omoospace/core/check/deliver';
import { SceneIndex } from '../scene/scene-index';
import type { LinksRequest } from './run-links';

/**
 * `runLinks` for a process that has just begun. Another core compares a large index while this one
 * loads the rest of our code. Then `beforeLargeRun` is called.
 */
export async function startLinks(
  paths: readonly string[],
  request: LinksRequest,
  beforeLargeRun: () => void,
): Promise<CheckRun> {
  // Only a whole omoospace has an index to find.
  const index = new SceneIndex(resolve(request.cwd, paths[0] ?? ''));
  const thread = index.recheck();
  try {
    const { runLinks } = await import('./run-links.js');
    if (thread) beforeLargeRun();
    return await runLinks(paths, { ...request, index });
  } finally {
    void thread?.terminate();
  }
}
