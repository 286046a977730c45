import { resolve } from 'node:path';
import { repeatsOf } from '../options/lists';
import type { Generator } from '../setting/generator';
import { packaging } from '../setting/packages';
import { startOf } from '../setting/setting';
import { absolutePath } from '../setting/typed-path';
import schema from './schema.json';

export interface TemplateFromOptions {
  /** A folder or a ZIP, from the working directory. */
  source: string;
  name?: string;
  /** From the workspace's root. */
  directory?: string;
  /** Each is `text=VARIABLE`. */
  replace?: string | string[];
  encoding?: string;
  /** From the workspace's root. Nx fills it in. */
  workingDirectory?: string;
}

export const templateFrom: Generator<TemplateFromOptions> = {
  schema,
  async plan(setting, options) {
    const { directory, encoding } = options;
    const { planTemplateFrom, findTemplatesRoot } = await import('@omoospace/templates');
    return planTemplateFrom(setting.disk, {
      workspaceRoot: setting.workspace?.root ?? findTemplatesRoot(setting.disk, setting.cwd),
      source: absolutePath(setting, options.source),
      name: options.name,
      directory: directory && resolve(startOf(setting), directory),
      replace: repeatsOf(options.replace),
      openZip: async (path) => (await packaging()).openZip(path, encoding),
    });
  },
};
