import { type ProjectOptions, readProject } from '../setting/choose-project';
import type { Generator } from '../setting/generator';
import { production } from '../setting/packages';
import { loadPlugins } from '../setting/plugin-host';
import { absolutePath } from '../setting/typed-path';
import schema from './schema.json';

export interface ReceiveOptions extends ProjectOptions {
  /** A ZIP or a folder, from the working directory. */
  source: string;
  against?: string;
  encoding?: string;
}

export const receive: Generator<ReceiveOptions> = {
  schema,
  async plan(setting, options) {
    const { against, encoding } = options;
    return (await production()).planReceive(await readProject(setting, options), {
      source: absolutePath(setting, options.source),
      against: against ? { typed: against, path: absolutePath(setting, against) } : undefined,
      encoding,
      command: setting.command,
      loadPlugins,
    });
  },
};
