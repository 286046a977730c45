import { join } from 'node:path';
import { pathFrom } from '@omoospace/core/base';
import type { Action, Plan } from '@omoospace/core/plan';
import { bytesIn, type Change } from './changes';

const MAX_TREE_CHANGES = 1000;
const MAX_TREE_BYTES = 2 ** 20;

/**
 * A few small text files go through Nx's tree, where other generators see them. If there is
 * anything else, all changes are written in one step that can be undone as a whole.
 */
export function planChanges(
  changes: readonly Change[],
  { workspaceRoot, command }: { workspaceRoot: string; command: string },
  notes: readonly string[],
): Plan {
  const shown = (path: string) => pathFrom(workspaceRoot, path) ?? path;
  const actions =
    changes.length <= MAX_TREE_CHANGES
      ? changes.map((change) => actionOf(change, changes, workspaceRoot))
      : [undefined];
  if (actions.every((action) => action !== undefined))
    return { root: workspaceRoot, actions: actions.flat(), notes: [...notes] };

  const lines = changes.map((change) => {
    if (change.kind === 'folder') return `CREATE ${shown(change.path)}/`;
    const origins = 'contentSources' in change ? change.contentSources : [];
    const about = origins.flatMap((each) =>
      each.kind === 'made'
        ? ` (${each.about})`
        : each.kind === 'copy'
          ? ` (from ${shown(each.from)})`
          : [],
    );
    return `${change.kind.toUpperCase()} ${shown(change.path)}${about.join('')}`;
  });
  return {
    root: workspaceRoot,
    actions: [],
    changes: changes.map(({ kind, path }) => ({
      action: kind === 'update' || kind === 'replace' ? 'update' : 'create',
      path: shown(path),
    })),
    notes: lines.concat(notes),
    async finish() {
      const { writeChanges } = await import('./write-changes.js');
      const said = await writeChanges(command, changes, workspaceRoot);
      const warnings = changes
        .flatMap((change) => ('contentSources' in change ? change.contentSources : []))
        .flatMap((each) => (each.kind === 'made' && each.warnings) || [])
        .map((warning) => `Warning: ${warning}`);
      return [...warnings, ...said];
    },
  };
}

/** Undefined for what the tree cannot carry. */
function actionOf(
  change: Change,
  all: readonly Change[],
  workspaceRoot: string,
): Action[] | undefined {
  const path = pathFrom(workspaceRoot, change.path);
  if (path === undefined || change.kind === 'replace') return undefined;
  // The tree creates a folder along with its files.
  if (change.kind === 'folder')
    return all.some((other) => other.path.startsWith(join(change.path, '/'))) ? [] : undefined;
  const bytes = change.kind === 'update' ? change.after : bytesIn(change.contentSources);
  const kind = change.kind === 'update' ? 'update' : 'create';
  return bytes && bytes.length <= MAX_TREE_BYTES ? [{ kind, path, bytes }] : undefined;
}
