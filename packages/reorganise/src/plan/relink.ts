import { groupBy, isWithin, OmoospaceError, suggestCommand } from '@omoospace/core/base';
import type { Omoospace } from '@omoospace/core/model';
import type { Plan } from '@omoospace/core/plan';
import {
  type LinkGoal,
  type LinkGoalFinder,
  byFit,
  byPrefix,
  bySpelling,
  type LinkRuleContext,
  examineGraph,
  type Format,
  formatNamed,
  Graph,
  isBroken,
  isPath,
  isRead,
  kindOf,
  lateSavesIn,
  linksAfter,
  madeRelative,
  onlyFitOf,
  Ownership,
  readMember,
  type Relinking,
  relinkingsIn,
  type Scene,
  type Subgraph,
  Workspace,
} from '@omoospace/links';
import { Relinker } from '../impact/relinker';
import { unchangedTestFor, rewritesFor } from '../impact/rewrites';
import { byJournals } from './relink-journals';
import { remainderOf } from './relink-remainder';
import { draftOf, planWith } from './reorganisation';

export interface RelinkRequest {
  /** A path prefix to replace, and its replacement. If they are given, nothing else is mended. */
  from?: string;
  to?: string;
  /** Also makes absolute links to the omoospace's files relative. */
  relative?: boolean;
}

export async function planRelink(
  omoospace: Omoospace,
  { from, to, relative }: RelinkRequest,
): Promise<Plan> {
  if (!from !== !to)
    throw new OmoospaceError(
      'invalid-option',
      '--from and --to go together.',
      'Give both, such as --from=D:/Maps --to=Contents/Images.',
    );
  const draft = draftOf(omoospace);
  const workspace = new Workspace(omoospace.config);
  const graph = await readMember(workspace, workspace.own);
  const relinker = new Relinker(workspace, graph);
  const examined = await examineGraph(graph, true);
  const journals = byJournals(workspace, graph);
  const ownership = from ? new Ownership(graph) : await ownershipIn(omoospace, examined);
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
  const refusals = new Map<Relinking, string>();
  const rewrites = await rewritesFor(relinker, wanted, (each, why) => void refusals.set(each, why));
  const all = wanted.map((each) => refused(each, refusals.get(each)));

  const isAsked = Boolean(from || relative);
  const { notes, failure } = remainderOf(omoospace, all, {
    relinker,
    examined,
    journals,
    ownership,
    isAsked,
  });
  if (prefix && !examined.scenes.some((scene) => aimsAtAny(prefix, scene)))
    notes.unshift(`No link starts with ${from}.`);
  if (rewrites.steps.length === 0 && (failure || all.length > 0))
    return { root: draft.root, actions: [], notes: [...notes, 'Nothing was relinked.'], failure };
  const late = async () => {
    const members = [graph];
    const saves = await lateSavesIn(
      { workspace, members },
      (path) => path,
      unchangedTestFor(workspace, [rewrites]),
    );
    const remarks = saves
      .filter(({ path }) => isRead(kindOf(path)) && !isWithin(path, 'dist'))
      .map(
        ({ path }) =>
          `${path} was saved meanwhile, and may have new links. Run "${suggestCommand('relink')}".`,
      );
    return { broken: [], notes: remarks };
  };
  return { ...planWith(draft, 'relink', notes, { rewrites: [rewrites], late }), failure };
}

const aimsAtAny = (aim: LinkGoalFinder, scene: Scene) =>
  scene.links.some(
    (link) => link.target !== undefined && aim(link, scene, formatNamed(scene.format) as Format),
  );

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
async function ownershipIn(omoospace: Omoospace, examined: LinkRuleContext): Promise<Ownership> {
  const mayGuess = examined.scenes.some((scene) =>
    scene.links.some((link) => onlyFitOf(link, scene, examined) !== undefined),
  );
  const mentions = mayGuess ? (await Graph.read(omoospace)).mentions : [];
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

function refused(relinking: Relinking, why: string | undefined): Relinking {
  if (why === undefined) return relinking;
  const linkChanges = relinking.linkChanges.map(({ link, target, obstacle = why }) => ({
    link,
    target,
    obstacle,
  }));
  return { ...relinking, linkChanges, changes: [] };
}
