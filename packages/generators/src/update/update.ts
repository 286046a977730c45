import {
  assertNoUnfinishedChange,
  findProjects,
  type ProjectOptions,
} from '../setting/choose-project';
import type { Generator } from '../setting/generator';
import { production } from '../setting/packages';
import schema from './schema.json';

export interface UpdateOptions extends ProjectOptions {
  /** The route of what is loaded. */
  route?: string;
  /** The route of the scenes that load it. */
  in?: string;
  to?: string;
}

export const update: Generator<UpdateOptions> = {
  schema,
  async plan(setting, options) {
    const roots = await findProjects(setting, options);
    for (const root of roots) await assertNoUnfinishedChange(setting, root);
    return (await production()).planUpdate(setting.disk, roots, {
      route: options.route || undefined,
      in: options.in || undefined,
      to: options.to || undefined,
      command: setting.command,
      onChosen: (root) => setting.onChosen?.(root),
    });
  },
};
