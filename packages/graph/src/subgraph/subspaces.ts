import { cached } from '@omoospace/core/base';
import { type Model, readSources } from '@omoospace/core/model';
import type { Route } from '@omoospace/core/names';
import type { OmoospaceConfig } from '@omoospace/core/scan';

/** The subspaces that an omoospace's scenes lie in. */
export interface SceneSubspaces {
  model: Model;
  /** Undefined for a file that is not among the sources. */
  routeOf: (path: string) => Route | undefined;
}

const known = new WeakMap<OmoospaceConfig, Promise<SceneSubspaces>>();

export function subspacesOf(config: OmoospaceConfig): Promise<SceneSubspaces> {
  return cached(known, config, async () => {
    const model = await readSources(config);
    const routes = new Map(model.sources.map(({ entry, route }) => [entry.path, route]));
    return { model, routeOf: (path: string) => routes.get(path) };
  });
}
