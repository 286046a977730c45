import { listOf } from '../options/lists';
import { type RelinkOption, withRelinking } from '../options/relinking';
import { type ProjectOptions, readProject } from '../setting/choose-project';
import type { Generator } from '../setting/generator';
import { loadPlugins } from '../setting/plugin-host';
import schema from './schema.json';

export interface FixOptions extends ProjectOptions, RelinkOption {
  rule?: string | string[];
  contents?: boolean;
  baselined?: boolean;
  /** Also renames what another file names. */
  force?: boolean;
}

export const fix: Generator<FixOptions> = {
  schema,
  async plan(setting, options) {
    const { contents, baselined, force } = options;
    const omoospace = await readProject(setting, options);
    return withRelinking(setting, options, ({ planFix }, relink) =>
      planFix(omoospace, {
        rules: listOf(options.rule),
        contents,
        baselined,
        force,
        loadPlugins,
        relink,
      }),
    );
  },
};
