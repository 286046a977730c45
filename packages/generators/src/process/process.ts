import { planProcesses } from '@omoospace/core/plan';
import { type NamesOptions, requireNames } from '../options/names';
import { routeAt } from '../options/parent';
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
    const omoospace = await readProject(setting, options);
    return planProcesses(omoospace, {
      names: requireNames(options, 'process', 'modeling,texturing'),
      parent: options.parent ?? routeAt(omoospace, setting.cwd),
      numbered: options.numbered,
    });
  },
};
