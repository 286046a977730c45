import { listOf } from '../options/lists';
import { type ProjectOptions, readProject } from '../setting/choose-project';
import type { Generator } from '../setting/generator';
import { reorganise } from '../setting/packages';
import schema from './schema.json';

export interface CleanOptions extends ProjectOptions {
  route?: string;
  /** Any of `autosaves`, `versions` and `staged`. */
  kind?: string | string[];
  /** How many versions stay. */
  keep?: number;
  /** Such as `30d`. */
  olderThan?: string;
  yes?: boolean;
  /** Also cleans files that an unreadable scene may load. */
  force?: boolean;
  /** Deletes what is in the trash. */
  purge?: boolean;
}

export const clean: Generator<CleanOptions> = {
  schema,
  async plan(setting, options) {
    const { route, kind, keep, olderThan, yes, force, purge } = options;
    const omoospace = await readProject(setting, options);
    const kinds = kind === undefined ? undefined : listOf(kind);
    const ask = setting.isDryRun ? undefined : setting.ask;
    return (await reorganise()).planClean(omoospace, {
      route,
      kinds,
      keep,
      olderThan,
      yes,
      force,
      purge,
      ask,
    });
  },
};
