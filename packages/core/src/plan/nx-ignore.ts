import { join } from 'node:path';
import { childPath } from '../base/paths';
import type { Disk } from '../disk/disk';
import type { Places } from '../layout/places';
import { LANGUAGE_PATTERNS, languageOf, PROFILE_PATTERNS } from '../names/profile-names';
import { readConfig } from '../scan/config';
import { escapedPattern, type PatternFile, planPatterns } from './pattern-files';
import type { Action } from './plan';

/** The Nx workspace around an omoospace. */
export interface NxWorkspaceInfo {
  workspaceRoot: string;
  /** Whether this Nx's daemon overlooks nested .nxignore files. */
  watcherReadsRootOnly?: boolean;
  /** There is no Nx workspace, and `workspaceRoot` is only a folder at or above the omoospace. */
  withoutNx?: boolean;
}

const WHY_HIDDEN =
  '# Nx hashes every file that it sees, and media is large. "check" reads names itself.';
const WHY_BRACES =
  '# For the daemon of Nx before 23.3. The braces keep "nx affected" seeing these folders.';

// The daemon must notice when the .nxignore is deleted, or it would answer `nx sync:check` from its cache.
const ALL_BUT_ITSELF = ['*', '!/.nxignore'];

/**
 * The files that keep Nx from reading an omoospace's media, with paths from the workspace's root.
 * `nx affected` cannot see what the root's .nxignore names, so nested files do the hiding. An older
 * daemon reads only the root's file. It gets a pattern with braces, which the daemon's matcher
 * expands and that of `nx affected` does not.
 */
export function nxIgnoreFiles(
  folder: string,
  { sources, contents, imports, references, staged }: Places,
  isPresent: (path: string) => boolean,
  watcherReadsRootOnly = false,
): PatternFile[] {
  const checked = [sources, contents, imports, references].filter(Boolean);
  const braced = `/${childPath(escapedPattern(folder), `{${[...checked, staged].map(escapedPattern).join(',')}}`)}/`;
  const forWatcher = watcherReadsRootOnly ? [WHY_BRACES, braced] : [];

  if (folder === '') {
    return [
      { path: '.nxignore', lines: [WHY_HIDDEN, `/${escapedPattern(staged)}/`, ...forWatcher] },
      ...checked
        .filter(isPresent)
        .map((path) => ({ path: `${path}/.nxignore`, lines: [WHY_HIDDEN, ...ALL_BUT_ITSELF] })),
    ];
  }
  // Folders are not ignored, so that a nested omoospace is found.
  const shown = ['*/', ...PROFILE_PATTERNS, '/project.json', '/package.json'].map(
    (line) => `!${line}`,
  );
  const closed = [contents, imports, references, staged].map((path) => `/${escapedPattern(path)}/`);
  return [
    {
      path: `${folder}/.nxignore`,
      lines: [WHY_HIDDEN, ...ALL_BUT_ITSELF, ...shown, ...closed, 'node_modules/', '.*/'],
    },
    ...(watcherReadsRootOnly ? [{ path: '.nxignore', lines: forWatcher }] : []),
  ];
}

/** Plans the missing .nxignore files. An existing nested one is left for the user to edit. */
export function planMissingNxIgnore(
  disk: Disk,
  workspaceRoot: string,
  folder: string,
  watcherReadsRootOnly: boolean,
): Action[] {
  const root = join(workspaceRoot, folder);
  const isPresent = (path: string) => disk.follow(join(root, path)) === 'folder';
  // A .nxignore from an earlier release would hide `Omoospace.zh.yml` from Nx, even as the only profile.
  const needsLanguages = folder !== '' && disk.list(root).files.some(languageOf);
  return nxIgnoreFiles(folder, readConfig(disk, root).places, isPresent, watcherReadsRootOnly)
    .flatMap(({ path, lines }) => {
      if (path === '.nxignore' || !disk.follow(join(workspaceRoot, path))) return { path, lines };
      return needsLanguages ? { path, lines: LANGUAGE_PATTERNS.map((line) => `!${line}`) } : [];
    })
    .flatMap((file) => planPatterns(disk, workspaceRoot, '', file));
}
