import { planCreator } from '@omoospace/core/plan';
import { configOfProject, type ProjectOptions } from '../setting/choose-project';
import type { Generator } from '../setting/generator';
import schema from './schema.json';

export interface CreatorOptions extends ProjectOptions {
  name: string;
  email?: string;
  role?: string;
  website?: string;
  remove?: boolean;
}

export const creator: Generator<CreatorOptions> = {
  schema,
  async plan(setting, options) {
    const { name, email, role, website, remove } = options;
    return planCreator(await configOfProject(setting, options), {
      name,
      email,
      role,
      website,
      remove,
    });
  },
};
