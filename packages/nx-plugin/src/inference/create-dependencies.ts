import { join, resolve } from 'node:path';
import type { CreateDependencies, DependencyType } from '@nx/devkit';
import { fold, groupBy, parentPath, pathFrom, ignoringUserErrors } from '@omoospace/core/base';
import {
  type Disk,
  endRefresh,
  realDisk,
  realPathOf,
  cachingDisk,
  tryList,
} from '@omoospace/core/disk';
import { mayMention } from '@omoospace/core/profile';
import { importsOf, readEdges } from '@omoospace/core/queries';
import { readConfig } from '@omoospace/core/scan';

// Naming the enum would load all of the devkit, in a process that Nx waits for on every command.
const IMPLICIT = 'implicit' as DependencyType.implicit;

export const createDependencies: CreateDependencies = (_, { projects, workspaceRoot }) => {
  endRefresh(workspaceRoot);
  const disk = cachingDisk(realDisk);
  const ours = Object.entries(projects).filter(([, { metadata }]) =>
    metadata?.technologies?.includes('omoospace'),
  );
  const all = [byLinks, byLibraries, byImports].flatMap((find) => find(disk, workspaceRoot, ours));
  return all.map((edge) => ({ ...edge, type: IMPLICIT }));
};

type Projects = [name: string, { root: string }][];

/** The edges that `nx sync` has recorded. */
function byLinks(disk: Disk, workspaceRoot: string, ours: Projects) {
  const names = new Map(ours.map(([name, { root }]) => [root.normalize(), name]));
  // Throwing would also stop `nx sync`, which repairs the file. Until then, assume that all depend
  // on each other.
  const edges =
    readEdges(disk, workspaceRoot) ??
    ours.flatMap(([, from]) => ours.map(([, to]) => ({ from: from.root, to: to.root })));
  return edges.flatMap(({ from, to }) => {
    const source = names.get(from.normalize());
    const target = names.get(to.normalize());
    return source && target && source !== target ? { source, target } : [];
  });
}

/** Parsing every profile would slow Nx's start-up. */
function importFoldersOf(disk: Disk, root: string): string[] {
  const own =
    mayMention(disk, root, 'contentsdir') && ignoringUserErrors(() => readConfig(disk, root));
  return own ? [own.places.imports] : ['ExternalData', 'Contents/Packages', 'contents/Packages'];
}

/** The edges from the libraries that `link` has added to the imports on this machine. */
function byLibraries(disk: Disk, workspaceRoot: string, ours: Projects) {
  const names = new Map(ours.map(([name, { root }]) => [resolve(workspaceRoot, root), name]));
  const realRoot = realPathOf(workspaceRoot);
  const projectAt = (path: string): string | undefined =>
    names.get(resolve(workspaceRoot, path)) ?? (path ? projectAt(parentPath(path)) : undefined);
  return ours.flatMap(([source, { root }]) =>
    importFoldersOf(disk, join(workspaceRoot, root)).flatMap((imports) => {
      const folder = join(workspaceRoot, root, imports);
      return (tryList(disk, folder)?.links ?? []).flatMap((name) => {
        const path = pathFrom(realRoot, realPathOf(join(folder, name)));
        const target = path === undefined ? undefined : projectAt(path);
        return target && target !== source ? { source, target } : [];
      });
    }),
  );
}

/** An omoospace depends on each other one that declares a package it has imported. */
function byImports(disk: Disk, workspaceRoot: string, ours: Projects) {
  if (!ours.some(([, { root }]) => mayMention(disk, join(workspaceRoot, root), 'packages')))
    return [];
  const omoospaces = ours.flatMap(([project, { root }]) => {
    const config = ignoringUserErrors(() => readConfig(disk, join(workspaceRoot, root)));
    return config ? { project, config } : [];
  });
  const declarations = omoospaces.flatMap(({ project, config }) =>
    config.profile.packages.map(({ name }) => ({ project, name })),
  );
  if (declarations.length === 0) return [];
  const declaring = groupBy(declarations, ({ name }) => fold(name));

  return omoospaces.flatMap(({ project: source, config }) => {
    const imports = ignoringUserErrors(() => importsOf(config)) ?? [];
    const targets = new Set(
      imports
        .flatMap(({ name = '' }) => declaring.get(fold(name)) ?? [])
        .map(({ project }) => project),
    );
    targets.delete(source);
    return [...targets].map((target) => ({ source, target }));
  });
}
