import { repeatsOf } from '../options/lists';
import { routeAt } from '../options/parent';
import { planWithTemplate, subspaceTarget, type TemplateUse } from '../options/with-template';
import { type ProjectOptions, readProject } from '../setting/choose-project';
import type { Generator } from '../setting/generator';
import { production } from '../setting/packages';
import { absolutePath } from '../setting/typed-path';
import schema from './schema.json';

export interface ShotsOptions extends ProjectOptions, TemplateUse {
  /** A sheet, an EDL or an OTIO timeline, from the working directory. */
  file: string;
  /** A route. */
  parent?: string;
  /** Each is `shot=Code`. */
  column?: string | string[];
  sheet?: string;
  rate?: string;
  encoding?: string;
}

export const shots: Generator<ShotsOptions> = {
  schema,
  async plan(setting, options) {
    const { parent, sheet, rate, encoding } = options;
    const { planShots } = await production();
    const omoospace = await readProject(setting, options);
    const base = await planShots(omoospace, {
      file: absolutePath(setting, options.file),
      columns: repeatsOf(options.column),
      parent,
      here: routeAt(omoospace, setting.cwd),
      sheet,
      rate,
      encoding,
      listsShots: setting.isDryRun,
    });
    if (!options.template || base.made.length === 0) return base;
    return planWithTemplate(setting, options, {
      base,
      targets: base.made.map(({ route, folder, title, facts }) =>
        subspaceTarget(route, folder, { ...facts, title }),
      ),
      facts: new Map(base.made.map(({ marker, facts }) => [marker, facts])),
    });
  },
};
