import { join } from 'node:path';
import { OmoospaceError } from '@omoospace/core/base';
import { newSubspaces, planSubspaces } from '@omoospace/core/plan';
import { type NamesOptions, requireNames } from '../options/names';
import { routeAt } from '../options/parent';
import type { MoveOptions } from '../options/relinking';
import { planWithTemplate, subspaceTarget, type TemplateUse } from '../options/with-template';
import { type ProjectOptions, readProject } from '../setting/choose-project';
import type { Generator } from '../setting/generator';
import { reorganise } from '../setting/packages';
import schema from './schema.json';

export interface SubspaceOptions extends NamesOptions, ProjectOptions, TemplateUse, MoveOptions {
  /** A route. The default is that of the working directory. */
  parent?: string;
  /** The distance between the numbers of a range. */
  step?: number;
  kind?: 'directory' | 'profile';
  /** The `name` in its profile. */
  title?: string;
  description?: string;
  /** Moves the siblings whose routes start with it into its folder. */
  collect?: boolean;
  stripPrefix?: boolean;
}

export const subspace: Generator<SubspaceOptions> = {
  schema,
  async plan(setting, options) {
    const { collect, stripPrefix, step, kind, title, description } = options;
    if (stripPrefix && !collect)
      throw new OmoospaceError(
        'invalid-option',
        '--stripPrefix shortens what is collected.',
        'Add --collect.',
      );
    if (options.template && (collect || kind === 'profile'))
      throw new OmoospaceError(
        'invalid-option',
        '--template fills a new folder.',
        'Leave out --collect and --kind.',
      );
    const omoospace = await readProject(setting, options);
    const names = requireNames(options, 'subspace', 'SQ010');
    // A name such as `SQ020_SH0010` has its whole route.
    const isWhole = (name: string) =>
      omoospace.model.tree.children.has(/^(.*?)\s*[_/>]/.exec(name)?.[1] ?? '');
    const parent =
      options.parent ?? (names.every(isWhole) ? undefined : routeAt(omoospace, setting.cwd));
    const request = { names, parent, step, kind, title, description };
    if (collect) {
      const { relink, force } = options;
      return (await reorganise()).planCollect(omoospace, {
        ...request,
        stripPrefix,
        relink,
        force,
      });
    }
    const base = planSubspaces(omoospace, request);
    if (!options.template) return base;
    const targets = newSubspaces(omoospace, request).map(({ route, path }) =>
      subspaceTarget(route, join(base.root, path), request),
    );
    return planWithTemplate(setting, options, { base, targets });
  },
};
