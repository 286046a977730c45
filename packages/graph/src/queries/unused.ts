import { compareText, isWithin } from '@omoospace/core/base';
import { at } from '@omoospace/core/check';
import { Entry, pathsOf, readOmoospace } from '@omoospace/core/model';
import { Graph } from '../graph/graph';
import type { Scope } from '../subgraph/subgraph';

/** The contents in the scope that nothing uses, in any version of any scene of the workspace. */
export async function unusedIn(
  root: string,
  scope: Scope,
): Promise<{ unused: string[]; graph: Graph }> {
  const omoospace = await readOmoospace(root);
  const graph = await Graph.read(omoospace);
  const isAsked = (path: string) =>
    [...scope.folders, ...scope.files].some((each) => isWithin(path, each));
  const isUsed = (entry: Entry) => {
    // A model's folder is not in use just because its parts load each other.
    for (const { by, certainty } of graph.usersOf(pathsOf(entry)))
      if (certainty !== 'unlikely' && !isWithin(by, entry.path)) return true;
    return false;
  };
  const unused = omoospace.model.contents
    .filter(({ entry }) => isAsked(entry.path) && !isUsed(entry))
    .map(({ entry }) => at(entry).sequence ?? entry.path)
    .sort(compareText);
  return { unused, graph };
}
