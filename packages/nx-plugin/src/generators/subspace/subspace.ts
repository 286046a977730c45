import type { Tree } from '@nx/devkit';
import { planSubspaces, readOmoospace } from '@omoospace/core';
import { textOf } from '../../typed-options';
import { chooseProject } from '../choose-project';
import { generate } from '../generate';
import { type NamesOptions, requireNames } from '../names';
import type { ProjectOptions } from '../project-options';

export interface SubspaceOptions extends NamesOptions, ProjectOptions {
  /** A route. */
  parent?: string;
  /** The distance between the numbers of a range. */
  step?: number;
  kind?: 'directory' | 'profile';
  /** The `name` in its profile. */
  title?: string;
  description?: string;
}

export function subspaceGenerator(tree: Tree, options: SubspaceOptions): Promise<void> {
  return generate(tree, async (disk) =>
    planSubspaces(await readOmoospace(await chooseProject(tree, disk, options), disk), {
      names: requireNames(options, 'subspace SQ010'),
      parent: textOf(options.parent, 'parent'),
      step: options.step,
      kind: options.kind,
      title: textOf(options.title, 'title'),
      description: textOf(options.description, 'description'),
    }),
  );
}

export default subspaceGenerator;
