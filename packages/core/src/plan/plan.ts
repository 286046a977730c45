import { join, relative, resolve, sep } from 'node:path';
import { OmoospaceError } from '../base/error';
import { childPath, fold, parentPath, segmentsOf } from '../base/paths';
import type { ProgressOptions } from '../base/progress';
import { type Disk, namesIn, tryList } from '../disk/disk';

export type Action =
  /** Its parents are made as needed. */
  | { kind: 'make-folder'; path: string }
  | { kind: 'create'; path: string; bytes: Buffer }
  /** Only ever for a profile or an ignore file that the planner has just read. */
  | { kind: 'update'; path: string; bytes: Buffer };

/** What the journal is to do. Paths are absolute. */
export type FileChange =
  | { kind: 'folder'; path: string }
  | FileWrite
  /** Moves a complete file or folder into place from the hidden path `prepared`. */
  | { kind: 'add'; path: string; prepared: string }
  | { kind: 'move'; from: string; path: string };

export interface FileWrite {
  kind: 'write';
  path: string;
  /** What the file must still hold. It is unset for a new file. */
  before?: Buffer;
  after: Buffer;
}

/** Applies changes through the journal. Injected into packages that cannot import `journal`. */
export type ApplyChanges = (command: string, changes: readonly FileChange[]) => Promise<string[]>;

/** A change as `--json` gives it. Paths start from the plan's root. A folder stands for all in it. */
export type PlannedChange =
  | { action: 'create' | 'update' | 'relink' | 'trash' | 'delete'; path: string }
  | { action: 'move' | 'copy'; path: string; to: string };

/** What a request would change. Making one has no effects. */
export interface Plan {
  /** The absolute folder that the paths start from. */
  root: string;
  actions: Action[];
  /** What `finish` will change. */
  changes?: PlannedChange[];
  /** Messages for the user that do not block the plan, in the form that `notes-text.ts` prints. */
  notes: string[];
  /**
   * Work that must not go through an Nx `Tree`: moves, links and big copies. Runs last, and returns
   * messages.
   */
  finish?: (options: ProgressOptions) => Promise<string[]>;
  /** What is still wrong once the plan is applied. It is thrown last, also in a dry run. `finish` may set it. */
  failure?: OmoospaceError;
}

/** Changes whose paths start from `other`, with their paths from `root`. */
export function changesFrom(
  root: string,
  other: string,
  changes: readonly PlannedChange[],
): PlannedChange[] {
  if (root === other) return [...changes];
  const fromRoot = (path: string) =>
    relative(root, resolve(other, path)).replaceAll(sep, '/') || '.';
  return changes.map((change) => ({
    ...change,
    path: fromRoot(change.path),
    ...('to' in change && { to: fromRoot(change.to) }),
  }));
}

export function create(path: string, text: string): Action {
  return { kind: 'create', path, bytes: Buffer.from(text) };
}

/**
 * Throws the first conflict with the disk or between two actions. Names are compared as Windows
 * and macOS would, so a plan that passes here overwrites nothing in any teammate's clone.
 */
export function assertNoConflict({ root, actions }: Plan, disk: Disk): void {
  const folders = new Map<string, Map<string, string>>();
  const takenIn = (folder: string) => {
    let taken = folders.get(folder);
    if (!taken) {
      const listing = tryList(disk, join(root, folder));
      taken = new Map((listing ? namesIn(listing) : []).map((name) => [fold(name), name]));
      folders.set(folder, taken);
    }
    return taken;
  };
  const planned = new Map<string, 'file' | 'folder'>();

  for (const { kind, path: target } of actions) {
    if (kind === 'update') continue;
    let path = '';
    for (const name of segmentsOf(target)) {
      const taken = takenIn(path);
      const holder = taken.get(fold(name));
      const held = childPath(path, holder ?? name);
      path = childPath(path, name);
      if (holder === undefined) {
        taken.set(fold(name), name);
        planned.set(path, path === target && kind === 'create' ? 'file' : 'folder');
      } else if (path === target) {
        const problem = planned.has(held) ? 'is asked for twice' : 'already exists';
        throw new OmoospaceError('exists', `${held} ${problem}.`, 'Choose another name.');
      } else if ((planned.get(path) ?? disk.follow(join(root, path))) !== 'folder') {
        const problem = held === path ? 'is no folder' : `differs from ${path} only in case`;
        throw new OmoospaceError(
          'exists',
          `Cannot create ${target}, because ${held} ${problem}.`,
          'Rename it, or choose another place.',
        );
      }
    }
  }
}

/** The files that carry out a plan. Neither git nor Nx keeps an empty folder, so it gets a .gitkeep. */
export function filesOf({ actions }: Pick<Plan, 'actions'>): { path: string; bytes: Buffer }[] {
  const filled = new Set<string>();
  for (const { path } of actions) {
    for (let folder = parentPath(path); folder && !filled.has(folder); folder = parentPath(folder))
      filled.add(folder);
  }
  return actions.flatMap((action) => {
    if (action.kind !== 'make-folder') return { path: action.path, bytes: action.bytes };
    return filled.has(action.path)
      ? []
      : { path: `${action.path}/.gitkeep`, bytes: Buffer.alloc(0) };
  });
}

/** `disk` must be the planner's caching disk, so that a file saved since then is not overwritten. */
export function writesOf(plan: Pick<Plan, 'root' | 'actions'>, disk: Disk): FileWrite[] {
  const updated = new Set(
    plan.actions.flatMap(({ kind, path }) => (kind === 'update' ? path : [])),
  );
  return filesOf(plan).map(({ path: own, bytes }) => {
    const path = join(plan.root, own);
    const before = updated.has(own) && disk.follow(path) ? disk.read(path, Infinity) : undefined;
    return { kind: 'write', path, before, after: bytes };
  });
}
