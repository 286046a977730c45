import { join } from 'node:path';
import { isWithin, pathFrom, pathWithin } from '@omoospace/core/base';
import type { Places } from '@omoospace/core/layout';
import {
  type Action,
  changesFrom,
  filesOf,
  nxIgnoreFiles,
  type NxWorkspaceInfo,
  type Plan,
  planPatterns,
} from '@omoospace/core/plan';
import type { Draft } from '@omoospace/journal';

export function writeActions(draft: Draft, actions: Action[]): void {
  for (const { path, bytes } of filesOf({ actions })) draft.write(path, bytes);
}

/**
 * Hides the media at these places from Nx. The workspace's own .nxignore lies outside the journal,
 * so the function that this returns adds it to the plan.
 */
export function hideFromNx(
  draft: Draft,
  places: Places,
  around: NxWorkspaceInfo,
): <P extends Plan>(plan: P) => P {
  const { workspaceRoot, watcherReadsRootOnly } = around;
  const folder = pathFrom(workspaceRoot, draft.root) ?? '';
  const isPresent = (path: string) => draft.follow(join(draft.root, path)) === 'folder';
  const actions = nxIgnoreFiles(folder, places, isPresent, watcherReadsRootOnly).flatMap((file) =>
    planPatterns(draft, workspaceRoot, '', file),
  );
  const inside = actions.filter(({ path }) => isWithin(path, folder));
  writeActions(
    draft,
    inside.map((action) => ({ ...action, path: pathWithin(action.path, folder) })),
  );
  const outside = actions.filter((action) => !inside.includes(action));
  return (plan) =>
    plan.failure
      ? plan
      : {
          ...plan,
          root: workspaceRoot,
          actions: outside,
          changes: changesFrom(workspaceRoot, plan.root, plan.changes ?? []),
        };
}
