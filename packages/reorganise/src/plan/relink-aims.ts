// Where `relink` would point each link.
import { groupBy } from '@omoospace/core/base';
import { assertSound } from '@omoospace/core/profile';
import {
  byFit,
  byPrefix,
  bySpelling,
  examineGraph,
  type Graph,
  isBroken,
  isPath,
  type LinkGoal,
  type LinkGoalFinder,
  type LinkRuleContext,
  linksAfter,
  madeRelative,
  onlyFitOf,
  Ownership,
  type Relinking,
  relinkingsIn,
  type Subgraph,
} from '@omoospace/graph';
import { Relinker } from '../impact/relinker';
import { byJournals } from './relink-journals';

export interface RelinkRequest {
  /** A path prefix to replace, and its replacement. If they are given, nothing else is mended. */
  from?: string;
  to?: string;
  /** Also makes absolute links to the omoospace's files relative. */
  relative?: boolean;
}

/** It tries no rewrite. */
export async function aimsIn(
  { workspace, own: graph }: Pick<Graph, 'workspace' | 'own'>,
  { from, to, relative }: RelinkRequest,
  readGraph: () => Promise<Graph>,
) {
  const relinker = new Relinker(workspace, graph);
  const examined = await examineGraph(graph, true);
  const journals = byJournals(workspace, graph);
  const ownership = from ? new Ownership(graph) : await ownershipIn(examined, readGraph);
  const prefix = from && to ? byPrefix(graph, from, to) : undefined;
  const strategies = prefix ? [prefix] : [journals, bySpelling, byFit(examined, ownership)];
  const isOutsideWorkspace = (path: string) => !workspace.ownerOf(graph.project, path);
  const aimed = relinkingsIn(
    graph,
    graph.project,
    (path) => path,
    firstOf(strategies, isOutsideWorkspace, relative),
    { scenes: graph.scenes.all(), mendsGuesses: true },
  );
  const wanted = relinker.withObstacles(aimed).map((each) => unlessHarmful(graph, each));
  return { relinker, examined, journals, ownership, prefix, wanted };
}

/** The stored texts of the links that `relink` would change, by scene. */
export async function mendableLinks(
  graph: Graph,
  relative: boolean,
  readGraph: () => Promise<Graph>,
): Promise<Map<string, Set<string>>> {
  assertSound(graph.own.config.file.problems);
  const { wanted } = await aimsIn(graph, { relative }, readGraph);
  const textsOf = ({ linkChanges }: Relinking) =>
    linkChanges.flatMap(({ link, path }) => (path === undefined ? [] : link.raw));
  return new Map(wanted.map((each) => [each.scene.path, new Set(textsOf(each))]));
}

function firstOf(
  strategies: readonly LinkGoalFinder[],
  isOutsideWorkspace: (path: string) => boolean,
  isRelative = false,
): LinkGoalFinder {
  return (...args) => {
    const aim = strategies.reduce<LinkGoal | undefined>(
      (found, strategy) => found ?? strategy(...args),
      undefined,
    );
    if (!aim) return isRelative ? madeRelative(...args) : undefined;
    if (!isRelative || isOutsideWorkspace(aim.target)) return { ...aim, mustHold: true };
    const place = aim.place?.by === 'declared' ? aim.place : undefined;
    return { ...aim, place, path: undefined, mustHold: true };
  };
}

/** Searches the unreadable scenes only if there is a guess to check. */
async function ownershipIn(
  examined: LinkRuleContext,
  readGraph: () => Promise<Graph>,
): Promise<Ownership> {
  const mayGuess = examined.scenes.some((scene) =>
    scene.links.some((link) => onlyFitOf(link, scene, examined) !== undefined),
  );
  const mentions = mayGuess ? (await readGraph()).mentions : [];
  // A bare name may just be the end of that scene's own broken link.
  const uses = groupBy(
    mentions.filter(
      (mention) => mention.certainty === 'likely' && (isPath(mention) || mention.climbs === 0),
    ),
    ({ target }) => target,
  );
  return new Ownership(examined.graph, (file) => uses.get(file)?.map(({ by }) => by) ?? []);
}

/** Links may share a folder, as in a strip or a Nuke project. Mending one must not break another. */
function unlessHarmful(graph: Subgraph, relinking: Relinking): Relinking {
  const after = linksAfter(graph, relinking);
  const harmed = relinking.scene.links.findIndex(
    (link, index) => link.files.length > 0 && !isBroken(link) && isBroken(after[index] ?? link),
  );
  return refused(relinking, after[harmed] && `${after[harmed].target} is not there`);
}

export function refused(relinking: Relinking, why: string | undefined): Relinking {
  if (why === undefined) return relinking;
  const linkChanges = relinking.linkChanges.map(({ link, target, obstacle = why }) => ({
    link,
    target,
    obstacle,
  }));
  return { ...relinking, linkChanges, changes: [] };
}
