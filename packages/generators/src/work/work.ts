import { planWork } from '@omoospace/core/plan';
import { listOf } from '../options/lists';
import { configOfProject, type ProjectOptions } from '../setting/choose-project';
import type { Generator } from '../setting/generator';
import schema from './schema.json';

export interface WorkOptions extends ProjectOptions {
  name: string;
  /** Files, folders or globs in the contents folder. */
  items?: string | string[];
  removeItems?: string | string[];
  workVersion?: string;
  description?: string;
  remove?: boolean;
}

export const work: Generator<WorkOptions> = {
  schema,
  async plan(setting, options) {
    return planWork(await configOfProject(setting, options), {
      name: options.name,
      items: listOf(options.items),
      removeItems: listOf(options.removeItems),
      version: options.workVersion,
      description: options.description,
      remove: options.remove,
    });
  },
};
