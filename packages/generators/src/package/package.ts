import { planPackage } from '@omoospace/core/plan';
import { listOf } from '../options/lists';
import { type ProjectOptions, readProject } from '../setting/choose-project';
import type { Generator } from '../setting/generator';
import schema from './schema.json';

export interface PackageOptions extends ProjectOptions {
  name: string;
  /** Files, folders or globs, from the omoospace's root. */
  items?: string | string[];
  /** Routes, whose sources and contents it holds. */
  subspaces?: string | string[];
  works?: string | string[];
  packageVersion?: string;
  description?: string;
  update?: boolean;
  /** Also packs all that its scenes load. */
  withLinks?: boolean;
  as?: string;
  latest?: boolean;
}

export const declarePackage: Generator<PackageOptions> = {
  schema,
  async plan(setting, options) {
    const { name, description, update, withLinks, as, latest } = options;
    return planPackage(await readProject(setting, options), {
      name,
      items: listOf(options.items),
      subspaces: listOf(options.subspaces),
      works: listOf(options.works),
      version: options.packageVersion,
      description,
      update,
      withLinks,
      as,
      latest,
    });
  },
};
