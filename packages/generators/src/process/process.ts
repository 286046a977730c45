import { planProcesses } from '@omoospace/core/plan';
import { type NamesOptions, requireNames } from '../options/names';
import { type ProjectOptions, readProject } from '../setting/choose-project';
import type { Generator } from '../setting/generator';
import schema from './schema.json';

export interface ProcessOptions extends NamesOptions, ProjectOptions {
  /** A route. */
  parent?: string;
  numbered?: boolean;
}

export const processes: Generator<ProcessOptions> = {
  schema,
  async plan(setting, options) {
    return planProcesses(await readProject(setting, options), {
      names: requireNames(options, 'process', 'modeling,texturing'),
      parent: options.parent,
      numbered: options.numbered,
    });
  },
};
