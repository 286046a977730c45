import type { GeneratorCallback, Tree } from '@nx/devkit';
import { OmoospaceError, planCollect, planSubspaces, readOmoospace } from '@omoospace/core';
import { textOf } from '../../typed-options';
import { chooseProject } from '../choose-project';
import { generateWithCallback } from '../generate';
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
  /** Moves the siblings whose routes start with it into its folder. */
  collect?: boolean;
  stripPrefix?: boolean;
}

export function subspaceGenerator(
  tree: Tree,
  options: SubspaceOptions,
): Promise<GeneratorCallback> {
  const { collect, stripPrefix } = options;
  return generateWithCallback(tree, async (disk) => {
    if (stripPrefix && !collect)
      throw new OmoospaceError(
        'invalid-option',
        '--stripPrefix shortens what is collected.',
        'Add --collect.',
      );
    const omoospace = await readOmoospace(await chooseProject(tree, disk, options), disk);
    const request = {
      names: requireNames(options, 'subspace SQ010'),
      parent: textOf(options.parent, 'parent'),
      step: options.step,
      kind: options.kind,
      title: textOf(options.title, 'title'),
      description: textOf(options.description, 'description'),
    };
    return collect
      ? planCollect(omoospace, { ...request, stripPrefix })
      : planSubspaces(omoospace, request);
  });
}

export default subspaceGenerator;
