import { type ProjectOptions, readProject } from '../setting/choose-project';
import { updatingNxGraph } from '../setting/nx-graph';
import { reorganise } from '../setting/packages';
import schema from './schema.json';

export interface RelinkOptions extends ProjectOptions {
  /** The start of the paths to replace with `to`. */
  from?: string;
  to?: string;
  /** Also makes absolute links to the omoospace's files relative. */
  relative?: boolean;
}

export const relink = updatingNxGraph<RelinkOptions>('links', {
  schema,
  async plan(setting, options) {
    const { from, to, relative } = options;
    const omoospace = await readProject(setting, options);
    return (await reorganise()).planRelink(omoospace, { from, to, relative });
  },
});
