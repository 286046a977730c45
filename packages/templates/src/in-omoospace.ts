import { basename, dirname, join } from 'node:path';
import { pathFrom } from '@omoospace/core/base';
import { type Disk, overlay, cachingDisk } from '@omoospace/core/disk';
import { isProfileName } from '@omoospace/core/names';
import {
  filesOf,
  gitIgnoreFile,
  type Plan,
  planIgnoringDotNames,
  planMissingNxIgnore,
  planPatterns,
  withFacts,
} from '@omoospace/core/plan';
import type { ShotFacts } from '@omoospace/core/profile';
import { findRoot, readConfig } from '@omoospace/core/scan';
import { fileOf, type Output } from './expand/output';
import { bytesIn, type Change, withGitKeeps } from './write/changes';

/** The disk as it would be after the changes. Files that are not text are empty. */
export function diskWith(disk: Disk, changes: readonly Change[]): Disk {
  const pending = changes.map((change): [string, Buffer] => {
    if (change.kind === 'folder') return [join(change.path, '.gitkeep'), Buffer.alloc(0)];
    if (change.kind === 'update') return [change.path, change.after];
    const [first] = change.contentSources;
    const isProfile = first?.kind === 'copy' && /\.(ya?ml|md)$/i.test(change.path);
    return [
      change.path,
      (isProfile ? disk.read(first.from, 2 ** 23) : bytesIn(change.contentSources)) ??
        Buffer.alloc(0),
    ];
  });
  return cachingDisk(overlay(disk, new Map(pending)));
}

/** Adds what a generator would have written without a template, unless the template overrides it. */
export function addBase(output: Output, base: Plan): void {
  const hasProfile = [...output.keys()].some((path) => isProfileName(basename(path)));
  for (const action of base.actions) {
    const path = join(base.root, action.path);
    const name = basename(action.path);
    const existing = output.get(path);
    // A template with its own profile decides the layout.
    if (
      hasProfile &&
      (action.kind === 'make-folder' || isProfileName(name) || name === '.nxignore')
    )
      continue;
    if (action.kind === 'make-folder') output.set(path, existing ?? { kind: 'folder' });
    else if (action.kind === 'create' && !existing)
      output.set(path, fileOf({ kind: 'bytes', bytes: action.bytes }));
    else if (action.kind === 'create' && existing?.kind === 'file' && name.startsWith('.git')) {
      const own =
        existing.contentSource?.kind === 'text' ? existing.contentSource.text.split(/\r?\n/) : [];
      const lacking = action.bytes
        .toString()
        .split('\n')
        .filter((line) => line && !own.includes(line));
      if (lacking.length > 0)
        existing.additions.push({
          side: 'append',
          text: `\n${lacking.join('\n')}\n`,
          fixedParts: [],
        });
    }
  }
}

/** Adds the ignore files that each new omoospace lacks, and applies the base plan's edits to existing files. */
export function withIgnoreFiles(
  disk: Disk,
  changes: Change[],
  around: { workspaceRoot: string; watcherReadsRootOnly?: boolean; base?: Plan },
): Change[] {
  const { workspaceRoot, watcherReadsRootOnly = false, base } = around;
  const all = new Map(changes.map((change) => [change.path, change]));
  const add = (root: string, plan: Pick<Plan, 'actions'>) => {
    for (const { path: relative, bytes } of filesOf(plan)) {
      const path = join(root, relative);
      const before =
        all.get(path)?.kind !== 'create' && disk.follow(path) && disk.read(path, Infinity);
      all.set(
        path,
        before
          ? { kind: 'update', path, before, after: bytes }
          : { kind: 'create', path, contentSources: [{ kind: 'bytes', bytes }] },
      );
    }
  };
  if (base) add(base.root, { actions: base.actions.filter(({ kind }) => kind === 'update') });

  const roots = changes.flatMap(({ kind, path }) =>
    kind === 'create' && isProfileName(basename(path)) ? dirname(path) : [],
  );
  for (const root of roots) {
    const folder = pathFrom(workspaceRoot, root);
    if (folder === undefined) continue;
    const touched = [...all.values()].filter(({ path }) =>
      [root, workspaceRoot].includes(dirname(path)),
    );
    const after = diskWith(disk, touched);
    add(workspaceRoot, {
      actions: planMissingNxIgnore(after, workspaceRoot, folder, watcherReadsRootOnly),
    });
    if (!after.follow(join(root, '.gitignore')))
      add(root, {
        actions: planPatterns(after, root, '', gitIgnoreFile(readConfig(after, root).places)),
      });
  }
  return [...all.values()];
}

/** Adds the facts of each shot to the marker that a template makes for it. */
export function withShotFacts(
  disk: Disk,
  changes: Change[],
  facts?: ReadonlyMap<string, ShotFacts>,
): Change[] {
  return changes.map((change) => {
    const { path } = change;
    const own = change.kind === 'create' && facts?.get(path);
    if (!own) return change;
    const bytes = diskWith(disk, [change]).read(path, Infinity) ?? Buffer.alloc(0);
    return {
      kind: 'create',
      path,
      contentSources: [{ kind: 'bytes', bytes: withFacts({ path, bytes }, own) }],
    };
  });
}

/**
 * Adds a .gitkeep to each empty folder. Among lean sources, the profile must then tell the Python
 * library to ignore it.
 */
export function keepEmptyFolders(disk: Disk, changes: Change[]): Change[] {
  const all = withGitKeeps(changes);
  const kept = all.find(({ path }) => basename(path) === '.gitkeep')?.path;
  const root = kept && findRoot(disk, dirname(kept));
  if (!root) return all;
  const config = readConfig(disk, root);
  const path = join(root, config.file.path);
  const sources = join(root, config.places.sources);
  const [edit] = planIgnoringDotNames(config);
  const before = edit && disk.read(path, Infinity);
  const isNeeded = pathFrom(sources, kept) !== undefined && !all.some((each) => each.path === path);
  return isNeeded && before && edit.kind === 'update'
    ? [...all, { kind: 'update', path, before, after: edit.bytes }]
    : all;
}
