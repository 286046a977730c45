import { isWithin, pathFrom } from '@omoospace/core/base';
import type { Omoospace } from '@omoospace/core/model';
import { formatRoute } from '@omoospace/core/names';

/** The route of the folder that the user stands in, which is the default parent. Empty outside the subspaces. */
export function routeAt({ config, model }: Omoospace, cwd: string): string {
  const path = pathFrom(config.root, cwd) ?? '';
  const holder = model.sources.findLast(
    ({ entry }) => entry.kind === 'folder' && isWithin(path, entry.path),
  );
  return formatRoute(holder?.route ?? []);
}
