import { dirname } from 'node:path';
import { type RelinkOption, withRelinking } from '../options/relinking';
import { type ProjectOptions, readProject } from '../setting/choose-project';
import type { Generator } from '../setting/generator';
import { surroundingsOf } from '../setting/setting';
import schema from './schema.json';

export interface ConvertOptions extends ProjectOptions, RelinkOption {
  to: 'classic' | 'lean';
}

export const convert: Generator<ConvertOptions> = {
  schema,
  async plan(setting, options) {
    const omoospace = await readProject(setting, options);
    const { root } = omoospace.ground;
    return withRelinking(setting, options, ({ planConvert }, relink) =>
      planConvert(omoospace, {
        ...surroundingsOf(setting, root, dirname(root)),
        to: options.to,
        relink,
      }),
    );
  },
};
