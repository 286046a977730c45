import { dirname, join } from 'node:path';
import {
  addDependenciesToPackageJson,
  type GeneratorCallback,
  readJson,
  type Tree,
} from '@nx/devkit';
import { childPath, confinedPath, OmoospaceError } from '@omoospace/core/base';
import { pluginHost } from '@omoospace/generators';
import { textOf } from '../../invocation/typed-options';
import { generate } from '../generate';

export interface PluginOptions {
  name: string;
  kind?: 'processor' | 'rule' | 'command' | 'mcp';
  /** The folder to create it in, from the workspace's root. */
  directory?: string;
}

export async function pluginGenerator(
  tree: Tree,
  options: PluginOptions,
): Promise<GeneratorCallback> {
  const name = textOf(options.name, 'name');
  const typed = textOf(options.directory, 'directory') ?? 'plugins';
  await generate(tree, async () => {
    const directory = confinedPath(typed);
    if (directory === undefined || !/^[\w./-]*$/.test(directory))
      throw new OmoospaceError(
        'outside',
        `The directory ${typed} is outside the workspace, or needs quotes in a shell.`,
        'Give one such as plugins.',
      );
    const examples = join(dirname(require.resolve('omoospace/package.json')), 'examples');
    return (await pluginHost()).planScaffold(tree.root, {
      name,
      kind: options.kind ?? 'rule',
      folder: childPath(directory, name),
      examples,
    });
  });
  const { dependencies, devDependencies } = readJson<
    Record<string, Record<string, string> | undefined>
  >(tree, 'package.json');
  const hasCompiler = dependencies?.['typescript'] ?? devDependencies?.['typescript'];
  return hasCompiler
    ? () => undefined
    : addDependenciesToPackageJson(tree, {}, { typescript: '~5.9.0' });
}

export default pluginGenerator;
