import type { MoveOptions } from '../options/relinking';
import { type ProjectOptions, readProject } from '../setting/choose-project';
import type { Generator } from '../setting/generator';
import { reorganise } from '../setting/packages';
import schema from './schema.json';

export interface RenameOptions extends ProjectOptions, MoveOptions {
  route: string;
  /** A full route. A different parent moves the subspace there. */
  newRoute: string;
  contents?: boolean;
}

export const rename: Generator<RenameOptions> = {
  schema,
  async plan(setting, options) {
    const { route, newRoute, contents, relink, force } = options;
    const omoospace = await readProject(setting, options);
    return (await reorganise()).planRename(omoospace, { route, newRoute, contents, relink, force });
  },
};
