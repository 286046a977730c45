// The generators that the command has too, as functions of an Nx tree.
import type { GeneratorCallback, Tree } from '@nx/devkit';
import { adopt } from '@omoospace/generators/adopt/adopt';
import { clean } from '@omoospace/generators/clean/clean';
import { contentType } from '@omoospace/generators/content-type/content-type';
import { convert } from '@omoospace/generators/convert/convert';
import { creator } from '@omoospace/generators/creator/creator';
import { fix } from '@omoospace/generators/fix/fix';
import { importPackage } from '@omoospace/generators/import/import';
import { link } from '@omoospace/generators/link/link';
import { declarePackage } from '@omoospace/generators/package/package';
import { processes } from '@omoospace/generators/process/process';
import { relink } from '@omoospace/generators/relink/relink';
import { rename } from '@omoospace/generators/rename/rename';
import { shots } from '@omoospace/generators/shots/shots';
import { software } from '@omoospace/generators/software/software';
import { subspace } from '@omoospace/generators/subspace/subspace';
import { template } from '@omoospace/generators/template/template';
import { templateFrom } from '@omoospace/generators/template-from/template-from';
import { undo } from '@omoospace/generators/undo/undo';
import { versionUp } from '@omoospace/generators/version-up/version-up';
import { work } from '@omoospace/generators/work/work';
import { workspace } from '@omoospace/generators/workspace/workspace';
import type { Generator } from '@omoospace/generators/setting/generator';
import { commandOf } from '@omoospace/generators/setting/schema';
import { asTyped } from '../../invocation/typed-options';
import { generateWithCallback } from '../generate';
import { initGenerator, isRegistered } from '../init/init';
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
