import { dirname, join, resolve } from 'node:path';
import { childPath } from '@omoospace/core/base';
import { planWorkspace } from '@omoospace/core/plan';
import { planWithTemplate, type TemplateUse, valuesOf } from '../options/with-template';
import type { Generator } from '../setting/generator';
import { nameProject } from '../setting/name-project';
import { startOf, surroundingsOf } from '../setting/setting';
import schema from './schema.json';

export interface WorkspaceOptions extends TemplateUse {
  name: string;
  /** The folder to create it in, from the workspace's root. */
  directory?: string;
  rootProject?: boolean;
  layout?: 'classic' | 'lean';
  description?: string;
  lfs?: boolean;
  /** From the workspace's root. Nx fills it in, and it is the default of `directory`. */
  workingDirectory?: string;
}

export const workspace: Generator<WorkspaceOptions> = {
  schema,
  async plan(setting, options) {
    const { name: title, description, layout, rootProject } = options;
    const place = resolve(startOf(setting), options.directory ?? setting.cwd);
    const around = surroundingsOf(setting, place);
    // Under Nx, pass the directory on as it was typed, so that error messages can quote it.
    const typed = setting.nx ? (options.directory ?? place) : place;
    const plan = planWorkspace(setting.disk, around.workspaceRoot, {
      ...around,
      name: title,
      directory: rootProject && options.directory === undefined ? '' : typed,
      atRoot: rootProject,
      layout,
      description,
      lfs: options.lfs,
    });
    const onto = join(plan.root, plan.folder);
    setting.onChosen?.(onto);
    const { actions, notes } = await nameProject(setting, onto, plan.name);
    for (const each of actions)
      plan.actions.push({ ...each, path: childPath(plan.folder, each.path) });
    plan.notes.push(...notes);
    if (!options.template) return plan;
    const values = valuesOf({
      PROJECT_NAME: title,
      PROJECTNAME: plan.name,
      OMOOSPACE_NAME: title,
      DESCRIPTION: description,
      OMOOSPACE_DESCRIPTION: description ?? '',
    });
    const directory = plan.folder ? dirname(onto) : onto;
    return planWithTemplate(setting, options, {
      base: plan,
      profile: { layout, description },
      targets: [{ directory, onto, values }],
    });
  },
};
