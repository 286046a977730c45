// All that some scenes load: by their links, and by the paths in them that no reader has found.
import { basename } from 'node:path';
import { counted } from '@omoospace/core/base';
import { isOutside, isSceneFile } from '@omoospace/formats';
import type { ProjectFolder } from '../resolve/project-folder';
import type { ResolvedLink } from '../resolve/resolved';
import { withAbsentParts } from './absent-parts';
import { examineGraph } from './examine';
import { mentionsIn } from '../search/scene-mentions';
import { isPath, Search } from '../search/search';
import { reachedFrom, readSubgraph, type Subgraph } from '../subgraph/subgraph';
import { listingsIn, walkFiles } from '../subgraph/walk';
import { isSelfContained } from '../queries/faults';

export interface Loaded extends Subgraph {
  /** The files that a scene names where no reader looks, each with that scene. */
  mentioned: ReadonlyMap<string, string>;
  absentParts: ReadonlyMap<ResolvedLink, string[]>;
}

/** The scenes among some files, and all that they link. One in `named` counts as current, whatever its version. */
export async function readLinked(
  project: ProjectFolder,
  files: readonly string[],
  named: readonly string[],
): Promise<Subgraph> {
  const scope = { folders: [], files: files.filter(isSceneFile), hasVersions: true };
  const graph = await readSubgraph(project, scope, { isReadOnly: true });
  for (const path of reachedFrom(graph, named)) {
    const scene = graph.scenes.get(path);
    if (scene) scene.isCurrent = true;
  }
  await examineGraph(graph);
  return graph;
}

/** Like `readLinked`, but it also follows what the scenes only mention. */
export async function readLoaded(
  project: ProjectFolder,
  files: readonly string[],
  named: readonly string[],
): Promise<Loaded> {
  const known = new Set(files);
  const searched = new Set<string>();
  const mentioned = new Map<string, string>();
  let search: Search | undefined;
  for (;;) {
    const graph = await readLinked(project, [...known], named);
    const fresh = [...graph.scenes.all().map(({ path }) => path), ...graph.notRead].filter(
      (path) => !searched.has(path) && !isOutside(path) && !isSelfContained(path),
    );
    for (const by of counted('Searching files for names', fresh)) {
      searched.add(by);
      search ??= await searchIn(project);
      for (const path of await mentionedBy(search, graph, by)) mentioned.set(path, by);
    }
    const before = known.size;
    for (const path of mentioned.keys()) if (isSceneFile(path)) known.add(path);
    if (known.size > before) continue;
    const { absentParts = new Map() } = await withAbsentParts(await examineGraph(graph));
    return { ...graph, mentioned, absentParts };
  }
}

const searchIn = async (project: ProjectFolder) =>
  new Search(basename(project.root), listingsIn(await walkFiles(project, [''], 'all')));

async function mentionedBy(search: Search, { project, scenes }: Subgraph, by: string) {
  const { mentions } = await mentionsIn(search, by, project.fullOf(by), { scene: scenes.get(by) });
  // A bare name may be that of any asset's file, unless it lies beside the scene.
  return mentions
    .filter((each) => each.certainty === 'likely' && !each.isFolder && !isOutside(each.target))
    .flatMap((each) => (isPath(each) || each.climbs === 0 ? each.target : []));
}
