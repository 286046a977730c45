import { dirname } from 'node:path';
import type { MoveOptions } from '../options/relinking';
import { type ProjectOptions, readProject } from '../setting/choose-project';
import type { Generator } from '../setting/generator';
import { reorganise } from '../setting/packages';
import { surroundingsOf } from '../setting/setting';
import schema from './schema.json';

export interface ConvertOptions extends ProjectOptions, MoveOptions {
  to: 'classic' | 'lean';
}

export const convert: Generator<ConvertOptions> = {
  schema,
  async plan(setting, options) {
    const omoospace = await readProject(setting, options);
    const { root } = omoospace.config;
    const { to, relink, force } = options;
    const surroundings = surroundingsOf(setting, root, dirname(root));
    return (await reorganise()).planConvert(omoospace, { ...surroundings, to, relink, force });
  },
};
