import { resolve } from 'node:path';
import { folderOfId } from '@omoospace/core/profile';
import { findRoot } from '@omoospace/core/scan';
import { planWithTemplate, type TemplateUse } from '../options/with-template';
import {
  assertNoUnfinishedChange,
  chooseProject,
  type ProjectOptions,
} from '../setting/choose-project';
import type { Generator } from '../setting/generator';
import { startOf } from '../setting/setting';
import { absolutePath } from '../setting/typed-path';
import schema from './schema.json';

export interface TemplateOptions extends TemplateUse, ProjectOptions {
  template: string;
  name?: string;
  /** From the workspace's root, or from the omoospace that `project` names. */
  directory?: string;
  /** The id of a folder that an earlier template made. */
  into?: string;
  csv?: string;
  sheet?: string;
  encoding?: string;
  overwrite?: boolean;
}

export const template: Generator<TemplateOptions> = {
  schema,
  async plan(setting, options) {
    const { disk, cwd } = setting;
    const { into, csv, sheet, encoding, name, overwrite } = options;
    const project =
      options.project === undefined ? undefined : await chooseProject(setting, options);
    const typed = options.directory?.replaceAll('\\', '/');
    const start =
      typed === undefined ? (project ?? cwd) : resolve(project ?? startOf(setting), typed);
    const directory = into === undefined ? start : folderOfId(disk, into, start);
    const root = findRoot(disk, directory);
    if (root) await assertNoUnfinishedChange(setting, root);
    return planWithTemplate(setting, options, {
      targets: [{ directory, values: new Map() }],
      name,
      csv: csv && absolutePath(setting, csv),
      sheet,
      encoding,
      overwrite,
    });
  },
};
