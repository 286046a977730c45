import { dirname, join, resolve } from 'node:path';
import { groupBy, OmoospaceError, pathFrom } from '@omoospace/core/base';
import { type Disk, realDisk, cachingDisk } from '@omoospace/core/disk';
import { findRoot, ItemFinder, readConfig } from '@omoospace/core/scan';
import { isNotRead, kindOf, mayBeRead } from '@omoospace/formats';
import type { Scope } from '../subgraph/subgraph';
import { ProjectFolder } from '../resolve/project-folder';

export interface ProjectScope {
  project: ProjectFolder;
  scope: Scope;
}

export function projectFolderAt(root: string, disk: Disk = cachingDisk(realDisk)): ProjectFolder {
  return new ProjectFolder(disk, root, readConfig(disk, root));
}

/** Groups scenes and folders by omoospace. Those outside any omoospace share a plain folder. */
export function projectsOf(typed: readonly string[], cwd: string): ProjectScope[] {
  const disk = cachingDisk(realDisk);
  const places = typed.map((text) => {
    const path = resolve(cwd, text);
    const isFolder = existingAt(disk, text, path) === 'folder';
    const folder = isFolder ? path : dirname(path);
    return { path, isFolder, folder, root: findRoot(disk, folder) };
  });
  return [...groupBy(places, ({ root }) => root)].map(([root, own]) => {
    const project =
      root === undefined
        ? new ProjectFolder(disk, sharedFolderOf(own.map(({ folder }) => folder)))
        : projectFolderAt(root, disk);
    const pathsOf = (areFolders: boolean) =>
      own.flatMap(({ path, isFolder }) =>
        isFolder === areFolders ? (pathFrom(project.root, path) ?? []) : [],
      );
    return { project, scope: { folders: pathsOf(true), files: pathsOf(false) } };
  });
}

/** A typo in a path must not give a passing run that checked nothing. */
function existingAt(disk: Disk, text: string, path: string): 'file' | 'folder' {
  const kind = text.trim() === '' ? undefined : disk.follow(path);
  if (!kind) {
    const root = findRoot(disk, path);
    const meant = root && new ItemFinder(disk, root).suggest(pathFrom(root, path) ?? '');
    const remedy = meant
      ? `Did you mean ${join(root, meant)}?`
      : 'Give a scene, or a folder of scenes.';
    throw new OmoospaceError('not-found', `"${text}" does not exist.`, remedy);
  }
  if (kind === 'folder' || mayBeRead(kindOf(path)) || isNotRead(kindOf(path))) return kind;
  throw noScene(text);
}

export function noScene(text: string): OmoospaceError {
  return new OmoospaceError(
    'invalid-option',
    `${text} is no scene.`,
    'Give a scene or a folder. To see what loads a file, run "omoospace trace" on it.',
  );
}

export function sharedFolderOf(folders: readonly string[]): string {
  let shared = folders[0] ?? '';
  for (; folders.some((folder) => pathFrom(shared, folder) === undefined); shared = dirname(shared))
    if (dirname(shared) === shared)
      throw new OmoospaceError(
        'invalid-option',
        'The paths are on different drives.',
        'Give those of one drive at a time.',
      );
  return shared;
}
