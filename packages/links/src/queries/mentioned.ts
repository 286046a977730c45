import { basename } from 'node:path';
import { isOutside } from '../format/format';
import { formatNamed } from '../scene/kinds';
import { mentionsIn } from '../search/scene-mentions';
import { isPath, Search } from '../search/search';
import { loadedBy, type Subgraph } from '../subgraph/subgraph';
import { listingsIn, walkFiles } from '../subgraph/walk';

/**
 * The omoospace's files whose paths stand in the bytes of scenes that are only partly read, or of loaded
 * files that are not read at all. Each comes with one file that names it.
 */
export async function mentionedIn({
  project,
  scenes,
  notRead,
}: Subgraph): Promise<Map<string, string>> {
  const all = scenes.all();
  const loaded = new Set(all.flatMap(({ links }) => loadedBy(links)));
  const searched = [
    ...all.flatMap(({ path, format }) => (formatNamed(format)?.isPartlyRead ? path : [])),
    ...[...notRead].filter((path) => loaded.has(path)),
  ].filter((path) => !isOutside(path));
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
