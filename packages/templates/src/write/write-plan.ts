import { dirname, join } from 'node:path';
import type { Disk } from '@omoospace/core/disk/disk';
import { filesOf, type Plan } from '@omoospace/core/plan/plan';
import type { Change } from './changes';
import { writeChanges } from './write-changes';

/**
 * Writes all of a plan's small files or none, where there is no Nx to do so. `disk` must remember
 * what the planner read, so that a file that has been saved since is not replaced.
 */
export async function writePlan(plan: Plan, disk: Disk): Promise<void> {
  const updated = new Set(
    plan.actions.flatMap(({ kind, path }) => (kind === 'update' ? path : [])),
  );
  const changes = new Map<string, Change>();
  const makeFolder = (path: string) => {
    if (changes.has(path) || disk.follow(path) || dirname(path) === path) return;
    makeFolder(dirname(path));
    changes.set(path, { kind: 'folder', path });
  };
  for (const { path: relative, bytes } of filesOf(plan)) {
    const path = join(plan.root, relative);
    const before = updated.has(relative) && disk.follow(path) && disk.read(path, Infinity);
    makeFolder(dirname(path));
    changes.set(
      path,
      before
        ? { kind: 'update', path, before, after: bytes }
        : { kind: 'create', path, fillings: [{ kind: 'bytes', bytes }] },
    );
  }
  await writeChanges([...changes.values()], plan.root);
}
