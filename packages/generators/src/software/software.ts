import { planSoftware } from '@omoospace/core/plan';
import { listOf } from '../options/lists';
import { configOfProject, type ProjectOptions } from '../setting/choose-project';
import type { Generator } from '../setting/generator';
import schema from './schema.json';

export interface SoftwareOptions extends ProjectOptions {
  name: string;
  softwareVersion?: string;
  website?: string;
  /** Each is `Name` or `Name@version`. */
  plugins?: string | string[];
  removePlugins?: string | string[];
  remove?: boolean;
}

export const software: Generator<SoftwareOptions> = {
  schema,
  async plan(setting, options) {
    return planSoftware(await configOfProject(setting, options), {
      name: options.name,
      version: options.softwareVersion,
      website: options.website,
      plugins: listOf(options.plugins),
      removePlugins: listOf(options.removePlugins),
      remove: options.remove,
    });
  },
};
