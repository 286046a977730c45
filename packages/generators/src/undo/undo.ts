import { join } from 'node:path';
import { JOURNALS } from '@omoospace/core/disk';
import { findProject, type ProjectOptions } from '../setting/choose-project';
import { updatingNxGraph } from '../setting/nx-graph';
import { reorganise } from '../setting/packages';
import { startOf } from '../setting/setting';
import { absolutePath } from '../setting/typed-path';
import schema from './schema.json';

export interface UndoOptions extends ProjectOptions {
  /** Drops the last journal, and changes nothing else. */
  forget?: boolean;
  /** Proceeds even if a link will break. */
  force?: boolean;
}

export const undo = updatingNxGraph<UndoOptions>('links', {
  schema,
  async plan(setting, options) {
    // An adoption that was cut off may have a journal, and no profile yet.
    const { project } = options;
    const folder =
      project === undefined ? setting.cwd : absolutePath({ cwd: startOf(setting) }, project);
    const hasJournal = setting.disk.follow(join(folder, JOURNALS));
    if (hasJournal) setting.onChosen?.(folder);
    return (await reorganise()).planUndo(
      hasJournal ? folder : await findProject(setting, options),
      options,
    );
  },
});
