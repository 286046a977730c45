import { join } from 'node:path';
import { type CreateDependencies, DependencyType } from '@nx/devkit';
import { fold, groupBy, importsOf, readGround, realDisk, remembering } from '@omoospace/core';
import { tolerating } from './projects';

/**
 * An omoospace depends on each other one that declares a package it has imported. No target of
 * ours waits for a dependency's, so mutual imports make no cycle of tasks.
 */
export const createDependencies: CreateDependencies = (_, { projects, workspaceRoot }) => {
  const disk = remembering(realDisk);
  const omoospaces = Object.entries(projects).flatMap(([project, { root, metadata }]) => {
    const isOurs = metadata?.technologies?.includes('omoospace');
    const ground = isOurs
      ? tolerating(() => readGround(disk, join(workspaceRoot, root)))
      : undefined;
    return ground ? { project, ground } : [];
  });
  const declarations = omoospaces.flatMap(({ project, ground }) =>
    ground.profile.packages.map(({ name }) => ({ project, name })),
  );
  if (declarations.length === 0) return [];
  const declaring = groupBy(declarations, ({ name }) => fold(name));

  return omoospaces.flatMap(({ project: source, ground }) => {
    const imports = tolerating(() => importsOf(ground)) ?? [];
    const targets = new Set(
      imports
        .flatMap(({ name = '' }) => declaring.get(fold(name)) ?? [])
        .map(({ project }) => project),
    );
    targets.delete(source);
    return [...targets].map((target) => ({ source, target, type: DependencyType.implicit }));
  });
};
