import { planContentTypes } from '@omoospace/core/plan';
import { namesOf, type NamesOptions, requireNames } from '../options/names';
import { type ProjectOptions, readProject } from '../setting/choose-project';
import type { Generator } from '../setting/generator';
import schema from './schema.json';

export interface ContentTypeOptions extends NamesOptions, ProjectOptions {
  preset?: 'short-video' | 'film';
}

export const contentType: Generator<ContentTypeOptions> = {
  schema,
  async plan(setting, options) {
    const { preset } = options;
    return planContentTypes(await readProject(setting, options), {
      names: preset ? namesOf(options) : requireNames(options, 'content-type', 'models,renders'),
      preset,
    });
  },
};
