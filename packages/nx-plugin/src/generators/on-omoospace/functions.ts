// The generators shared with the `omoospace` command, as functions of an Nx tree.
import type { GeneratorCallback, Tree } from '@nx/devkit';
import {
  adopt,
  buildStep,
  clean,
  commandOf,
  contentType,
  convert,
  creator,
  declarePackage,
  fix,
  type Generator,
  importPackage,
  link,
  processes,
  receive,
  relink,
  rename,
  shots,
  software,
  subspace,
  template,
  templateFrom,
  undo,
  update,
  versionUp,
  work,
  workspace,
} from '@omoospace/generators';
import { asTyped } from '../../invocation/typed-options';
import { generateWithCallback } from '../generate';
import { initGenerator, isolateTargetDefaultsIn, isRegistered } from '../init/init';
import { settingOf } from '../setting';

type OnTree<Options, Result = GeneratorCallback> = (
  tree: Tree,
  options: Options,
) => Promise<Result>;
type Located = { workingDirectory?: string };

function withCallback<Options extends Located>(generator: Generator<Options>): OnTree<Options> {
  const { schema } = generator;
  return (tree, given) => {
    const options = asTyped(given, schema);
    return generateWithCallback(
      tree,
      (disk) => generator.plan(settingOf(tree, disk, schema, options), options),
      commandOf(schema, options),
    );
  };
}

/** For a generator whose whole plan goes through the tree. */
function inTree<Options extends Located>(generator: Generator<Options>): OnTree<Options, void> {
  return async (tree, options) => void (await withCallback(generator)(tree, options));
}

/** For a workspace that installed the package without `nx add`. */
function registering<Options>(generator: OnTree<Options>): OnTree<Options> {
  return async (tree, options) => {
    const callback = await generator(tree, options);
    if (!isRegistered(tree)) await initGenerator(tree);
    return callback;
  };
}

export const workspaceGenerator = registering(withCallback(workspace));
export const subspaceGenerator = withCallback(subspace);
export const processGenerator = inTree(processes);
export const contentTypeGenerator = inTree(contentType);
export const packageGenerator = inTree(declarePackage);
export const buildStepGenerator: OnTree<Parameters<typeof buildStep.plan>[1], void> = async (
  tree,
  options,
) => {
  await inTree(buildStep)(tree, options);
  isolateTargetDefaultsIn(tree);
};
export const creatorGenerator = inTree(creator);
export const softwareGenerator = inTree(software);
export const workGenerator = inTree(work);
export const importGenerator = withCallback(importPackage);
export const linkGenerator = withCallback(link);
export const renameGenerator = withCallback(rename);
export const fixGenerator = withCallback(fix);
export const relinkGenerator = withCallback(relink);
export const adoptGenerator = registering(withCallback(adopt));
export const convertGenerator = withCallback(convert);
export const undoGenerator = withCallback(undo);
export const templateGenerator = withCallback(template);
export const templateFromGenerator = withCallback(templateFrom);
export const shotsGenerator = withCallback(shots);
export const cleanGenerator = withCallback(clean);
export const versionUpGenerator = withCallback(versionUp);
export const updateGenerator = withCallback(update);
export const receiveGenerator = withCallback(receive);
