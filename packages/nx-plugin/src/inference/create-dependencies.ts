import { join } from 'node:path';
import type { CreateDependencies, DependencyType } from '@nx/devkit';
import { unlessFaulty } from '@omoospace/core/base/error';
import { groupBy } from '@omoospace/core/base/grouping';
import { fold } from '@omoospace/core/base/paths';
import { realDisk, remembering } from '@omoospace/core/disk/disk';
import { mayMention } from '@omoospace/core/profile/may-mention';
import { importsOf } from '@omoospace/core/queries/omoospaces';
import { readGround } from '@omoospace/core/scan/ground';

// Naming the enum would load all of the devkit, in a process that Nx waits for on every command.
const IMPLICIT = 'implicit' as DependencyType.implicit;

/**
 * An omoospace depends on each other one that declares a package it has imported. No target of
 * ours waits for a dependency's, so mutual imports make no cycle of tasks.
 */
export const createDependencies: CreateDependencies = (_, { projects, workspaceRoot }) => {
  const disk = remembering(realDisk);
  const ours = Object.entries(projects).filter(([, { metadata }]) =>
    metadata?.technologies?.includes('omoospace'),
  );
  if (!ours.some(([, { root }]) => mayMention(disk, join(workspaceRoot, root), 'packages')))
    return [];
  const omoospaces = ours.flatMap(([project, { root }]) => {
    const ground = unlessFaulty(() => readGround(disk, join(workspaceRoot, root)));
    return ground ? { project, ground } : [];
  });
  const declarations = omoospaces.flatMap(({ project, ground }) =>
    ground.profile.packages.map(({ name }) => ({ project, name })),
  );
  if (declarations.length === 0) return [];
  const declaring = groupBy(declarations, ({ name }) => fold(name));

  return omoospaces.flatMap(({ project: source, ground }) => {
    const imports = unlessFaulty(() => importsOf(ground)) ?? [];
    const targets = new Set(
      imports
        .flatMap(({ name = '' }) => declaring.get(fold(name)) ?? [])
        .map(({ project }) => project),
    );
    targets.delete(source);
    return [...targets].map((target) => ({ source, target, type: IMPLICIT }));
  });
};
