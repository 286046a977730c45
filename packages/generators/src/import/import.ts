import { join } from 'node:path';
import { OmoospaceError } from '@omoospace/core/base';
import { readOmoospace } from '@omoospace/core/model';
import { configOfProject, projectNamed, type ProjectOptions } from '../setting/choose-project';
import { updatingNxGraph } from '../setting/nx-graph';
import { packaging } from '../setting/packages';
import { loadPlugins } from '../setting/plugin-host';
import { absolutePath } from '../setting/typed-path';
import schema from './schema.json';

export interface ImportOptions extends ProjectOptions {
  /** A ZIP or a folder, from the working directory. */
  source?: string;
  /** In place of `source`: the project to export `package` from. */
  from?: string;
  package?: string;
  followLinks?: boolean;
  force?: boolean;
  encoding?: string;
}

export const importPackage = updatingNxGraph<ImportOptions>('packages', {
  schema,
  async plan(setting, options) {
    const { from, force, followLinks, encoding } = options;
    const source =
      options.source || from
        ? options.source
        : await setting.ask?.('Which package? Give a ZIP or a folder: ');
    if (!source === !from || (source && options.package !== undefined)) {
      const problem = source
        ? '--from and --package cannot be used with a ZIP or a folder.'
        : 'No package was given.';
      throw new OmoospaceError(
        'invalid-option',
        problem,
        'Give a ZIP or a folder, or else a project of this workspace with --from.',
      );
    }
    if (source) {
      const config = await configOfProject(setting, options);
      return (await packaging()).planImport(config, absolutePath(setting, source), {
        force,
        encoding,
      });
    }
    const { workspace } = setting;
    if (!workspace)
      throw new OmoospaceError(
        'invalid-option',
        '--from names a project of an Nx workspace, and there is none here.',
        'Write the package with "omoospace export", and import that ZIP.',
      );
    const origin = projectNamed(setting, workspace, await workspace.projects(), from ?? '');
    const root = join(workspace.root, origin.root);
    return (await packaging()).planSiblingImport(await configOfProject(setting, options, root), {
      from: await readOmoospace(root),
      project: origin.name,
      package: options.package,
      cwd: workspace.root,
      force,
      followLinks,
      loadPlugins,
    });
  },
});
