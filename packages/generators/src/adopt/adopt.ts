import { basename, dirname } from 'node:path';
import { type RelinkOption, withRelinking } from '../options/relinking';
import { assertNoUnfinishedChange } from '../setting/choose-project';
import { nameProject } from '../setting/name-project';
import { updatingNxGraph } from '../setting/nx-graph';
import { loadPlugins } from '../setting/plugin-host';
import { surroundingsOf } from '../setting/setting';
import { absolutePath } from '../setting/typed-path';
import schema from './schema.json';

export interface AdoptOptions extends RelinkOption {
  /** From the working directory. */
  folder: string;
  /** Sorts the files by kind into the classic layout. */
  move?: boolean;
  /** Also moves what another file names. */
  force?: boolean;
  /** From the workspace's root. Nx fills it in. */
  workingDirectory?: string;
}

export const adopt = updatingNxGraph<AdoptOptions>('links', {
  schema,
  async plan(setting, options) {
    const { disk } = setting;
    const folder = absolutePath(setting, options.folder);
    await assertNoUnfinishedChange(setting, folder);
    const { actions, notes } = await nameProject(setting, folder, basename(folder));
    const plan = await withRelinking(setting, options, ({ planAdopt }, relink) =>
      planAdopt(disk, {
        ...surroundingsOf(setting, folder, dirname(folder)),
        folder,
        move: options.move,
        force: options.force,
        loadPlugins,
        actions,
        relink,
      }),
    );
    return { ...plan, notes: [...plan.notes, ...notes] };
  },
});
