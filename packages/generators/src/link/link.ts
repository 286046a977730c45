import { configOfProject, type ProjectOptions } from '../setting/choose-project';
import { updatingNxGraph } from '../setting/nx-graph';
import { packaging } from '../setting/packages';
import { absolutePath } from '../setting/typed-path';
import schema from './schema.json';

export interface LinkOptions extends ProjectOptions {
  /** The library's folder, from the working directory. */
  library: string;
  name?: string;
}

export const link = updatingNxGraph<LinkOptions>('links', {
  schema,
  async plan(setting, options) {
    return (await packaging()).planLink(await configOfProject(setting, options), {
      library: absolutePath(setting, options.library),
      name: options.name,
    });
  },
});
