import { type RelinkOption, withRelinking } from '../options/relinking';
import { type ProjectOptions, readProject } from '../setting/choose-project';
import type { Generator } from '../setting/generator';
import schema from './schema.json';

export interface RenameOptions extends ProjectOptions, RelinkOption {
  route: string;
  /** A whole route: under another parent, it re-parents. */
  newRoute: string;
  contents?: boolean;
}

export const rename: Generator<RenameOptions> = {
  schema,
  async plan(setting, options) {
    const { route, newRoute, contents } = options;
    const omoospace = await readProject(setting, options);
    return withRelinking(setting, options, ({ planRename }, relink) =>
      planRename(omoospace, { route, newRoute, contents, relink }),
    );
  },
};
