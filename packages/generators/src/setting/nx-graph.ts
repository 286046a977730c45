// Keeps Nx's graph right after a change to files that Nx does not see.
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { causeOf } from '@omoospace/core/base';
import { type Disk, findUp, realDisk, refreshDaemon, cachingDisk } from '@omoospace/core/disk';
import { type Edge, EDGES_FILE, edgesText, readEdges } from '@omoospace/core/queries';
import type { Generator } from './generator';
import { graph } from './packages';

export const SYNC_GENERATOR = 'omoospace:sync';

/** The edges that the edges file should hold, or undefined if it is up to date. */
export async function edgesToRecord(
  disk: Disk,
  workspaceRoot: string,
  only?: string,
): Promise<Edge[] | undefined> {
  const recorded = readEdges(disk, workspaceRoot);
  const { findEdges } = await graph();
  const edges = await findEdges(disk, workspaceRoot, recorded ?? [], recorded && only);
  return isDeepStrictEqual(edges, recorded) ? undefined : edges;
}

async function recordEdges(workspaceRoot: string, root: string): Promise<string[]> {
  const path = join(workspaceRoot, EDGES_FILE);
  try {
    if (!fs.readFileSync(join(workspaceRoot, 'nx.json'), 'utf8').includes(SYNC_GENERATOR))
      return [];
    const edges = await edgesToRecord(cachingDisk(realDisk), workspaceRoot, root);
    if (!edges) return [];
    fs.mkdirSync(dirname(path), { recursive: true });
    if (edges.length > 0) fs.writeFileSync(path, edgesText(edges));
    else fs.rmSync(path);
    return [`${edges.length > 0 ? 'UPDATE' : 'DELETE'} ${EDGES_FILE}, for Nx's graph`];
  } catch (error) {
    // The change itself is made, and must not seem to have failed.
    return [`${EDGES_FILE} may be behind: ${causeOf(error)}. Run "nx sync".`];
  }
}

/**
 * Wraps a generator that can change the dependencies between omoospaces, through links or only
 * through packages.
 */
export function updatingNxGraph<Options>(
  by: 'links' | 'packages',
  generator: Generator<Options>,
): Generator<Options> {
  return {
    ...generator,
    async plan(setting, options) {
      const plan = await generator.plan(setting, options);
      const { root, finish } = plan;
      const workspaceRoot = findUp(realDisk, root, 'nx.json');
      if (!finish || workspaceRoot === undefined) return plan;
      return {
        ...plan,
        async finish(progress) {
          const said = await finish(progress);
          const recorded = by === 'links' ? await recordEdges(workspaceRoot, root) : [];
          await refreshDaemon(workspaceRoot);
          return [...recorded, ...said];
        },
      };
    },
  };
}
