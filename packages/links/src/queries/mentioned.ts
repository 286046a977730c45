import { basename } from 'node:path';
import { isOutside } from '../format/format';
import { mentionsIn } from '../search/scene-mentions';
import { isPath, Search } from '../search/search';
import type { Subgraph } from '../subgraph/subgraph';
import { listingsIn, walkFiles } from '../subgraph/walk';

/**
 * The omoospace's files whose paths stand in the bytes of scenes, where no reader has found them.
 * Each comes with one scene that names it.
 */
export async function mentionedIn(
  { project, scenes }: Subgraph,
  searched: readonly string[],
): Promise<Map<string, string>> {
  const mentioned = new Map<string, string>();
  if (searched.length === 0) return mentioned;
  const search = new Search(
    basename(project.root),
    listingsIn(await walkFiles(project, [''], 'all')),
  );
  for (const by of searched) {
    const { mentions } = await mentionsIn(search, by, project.fullOf(by), {
      scene: scenes.get(by),
    });
    // A bare name may be that of any asset's file, unless it lies beside the scene.
    for (const each of mentions)
      if (each.certainty === 'likely' && !each.isFolder && !isOutside(each.target))
        if (isPath(each) || each.climbs === 0) mentioned.set(each.target, by);
  }
  return mentioned;
}
