import { OmoospaceError } from '@omoospace/core/base/error';
import { baseName, childPath, parentPath } from '@omoospace/core/base/paths';
import { count } from '@omoospace/core/base/text';
import type { Omoospace } from '@omoospace/core/model/omoospace';
import type { Plan } from '@omoospace/core/plan/plan';
import {
  type Aim,
  type Aiming,
  byFit,
  byPrefix,
  examineGraph,
  following,
  type Format,
  formatNamed,
  type Graph,
  Home,
  madeRelative,
  type Relinking,
  relinkingsIn,
  RememberingResolver,
  type Resolved,
  type Scene,
  standingFor,
  unreadIn,
} from '@omoospace/links';
import { describeLateSaves } from '../mentions/late-saves';
import { describeStuck, linesOf, type Listed, listedOf } from '../mentions/link-text';
import { rewritesFor } from '../mentions/rewrites';
import { isAutosave, SceneLinks } from '../mentions/scene-links';
import { Draft } from '../move/draft';
import { Journal } from '../move/journal';
import { isTrashing } from '../move/trash';
import { draftOf, planWith } from './reorganisation';

export interface RelinkRequest {
  /** The start of the paths to replace, and what to put there. Then nothing else is mended. */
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
  const links = await SceneLinks.read(omoospace.ground, omoospace.model.settings);
  const { graph } = links;
  const examined = await examineGraph(graph, true);
  const ways = from && to ? [byPrefix(examined, from, to)] : [byJournals(graph), byFit(examined)];
  const aim: Aiming = (...args) => {
    const mended = ways.reduce<Aim | undefined>((found, way) => found ?? way(...args), undefined);
    if (!relative) return mended;
    return mended
      ? { ...mended, place: mended.place?.by === 'declared' ? mended.place : undefined }
      : madeRelative(...args);
  };
  const all = links.withObstacles(relinkingsIn(graph, graph.home, (path) => path, aim));

  const aimedAt = new Map(
    all.map(({ scene, strays }) => [scene, new Set(strays.map(({ link }) => link))]),
  );
  const scenes = graph.scenes.all().filter(({ path }) => !isAutosave(path));
  const lost = scenes
    .filter(({ isCurrent }) => isCurrent && !from)
    .flatMap((scene) =>
      scene.links
        .filter(
          (link) =>
            link.role === 'input' &&
            link.state === 'missing' &&
            !aimedAt.get(scene)?.has(link) &&
            !examined.isIgnored(link),
        )
        .map((link) => ({
          path: scene.path,
          link,
          target: '',
          obstacle: whyLost(examined.fitting(link, scene)),
        })),
    );
  const unread = unreadIn(graph).filter((path) => !isAutosave(path));
  const stuck = all
    .flatMap(listedOf)
    .filter((each) => each.to === undefined && !isAutosave(each.path));
  const notes = [
    ...describeStuck(stuck, 'These links cannot be rewritten'),
    ...(lost.length > 0
      ? ['These stay broken:', ...linesOf(lost, ({ obstacle }) => ` (${obstacle})`)]
      : []),
    ...(from ? describeAstray(graph, all) : []),
    ...(from && all.length === 0 ? [`No link starts with ${from}.`] : []),
    ...unread
      .slice(0, 1)
      .map(
        (first) =>
          `The links of ${count(unread.length, 'scene')} could not be read, such as ${first}.`,
      ),
  ];
  const rewrites = await rewritesFor(links, all);
  if (rewrites.steps.length === 0 && lost.length + stuck.length > 0)
    return { root: draft.root, actions: [], notes: [...notes, 'Nothing was relinked.'] };
  const lateSaves = () => describeLateSaves(links, (path) => path, rewrites);
  return planWith(draft, 'relink', notes, { rewrites, lateSaves });
}

/** The files may come later, so a new path that leads nowhere is no reason to refuse. */
function describeAstray({ home, resolver }: Graph, all: readonly Relinking[]): string[] {
  const astray = all.flatMap((relinking) => {
    const { path, format } = relinking.scene;
    const leadsNowhere = ({ link: { role, stored }, to }: Listed) =>
      to !== undefined &&
      role === 'input' &&
      resolver.resolver.resolve(
        { ...stored, path: to, others: undefined },
        home.fullOf(standingFor(relinking.scene, path)),
        formatNamed(format) as Format,
      ).state === 'missing';
    return isAutosave(path) ? [] : listedOf(relinking).filter(leadsNowhere);
  });
  return astray.length > 0
    ? [
        'Warning: Check --to, as these links will lead to no file:',
        ...linesOf(astray, ({ target }) => ` (${target} is not there)`),
      ]
    : [];
}

function whyLost(places: readonly string[]): string {
  if (places.length === 0) return 'no file fits. If it was renamed, say so with --from and --to';
  const doubt =
    places.length === 1
      ? `${places[0]} fits, but seems to belong to something else`
      : `${places.length} files fit, such as ${places.slice(0, 2).join(' and ')}`;
  return `${doubt}. Choose with --from and --to`;
}

/** Takes the journals' moves back on a draft, the newest first, until each link that leads nowhere holds. */
function byJournals({ home, scenes, resolver }: Graph): Aiming {
  const { disk, root, ground } = home;
  const past = new Draft(disk, root, true);
  const aims = new Map<Scene, Map<Resolved, Aim>>();
  const hasFolder = (at: Home, of: RememberingResolver, { target = '' }: Resolved) =>
    of.resolver.finder.at(at.fullOf(parentPath(target))) !== undefined;
  let left = scenes
    .all()
    .flatMap((scene) =>
      scene.links.flatMap((link) =>
        link.target !== undefined && (link.files.length === 0 || !link.isOwnPath)
          ? { scene, link }
          : [],
      ),
    );
  const present = (path: string): string =>
    (path && past.itemAt(path)?.origin?.path) ||
    (path.includes('/') ? childPath(present(parentPath(path)), baseName(path)) : path);

  for (const steps of Journal.history(root)) {
    if (left.length === 0) break;
    // No link may follow a file into the trash.
    for (const step of steps.toReversed().filter((each) => !isTrashing(each)))
      if (step.do === 'move' && past.itemAt(step.to) && !past.itemAt(step.from))
        past.move([{ from: step.to, folder: parentPath(step.from), name: baseName(step.from) }]);
    const then = new Home(past, root, ground);
    const [old, follow] = [new RememberingResolver(then), following(then, present)];
    left = left.filter(({ scene, link }) => {
      const [path, format] = [past.pathNow(scene.path), formatNamed(scene.format) as Format];
      const was = old.resolve(link.stored, standingFor(scene, path), format);
      const held =
        was.files.length > 0
          ? was.isOwnPath
          : link.role === 'output' && hasFolder(then, old, was) && !hasFolder(home, resolver, link);
      const aim = held && follow(was, { ...scene, path }, format);
      if (aim)
        aims.set(
          scene,
          (aims.get(scene) ?? new Map<Resolved, Aim>()).set(link, { ...aim, mayStay: false }),
        );
      return !aim;
    });
  }
  // A copy of a link is mended with it.
  return (link, scene) =>
    aims.get(scene)?.get(link) ??
    [...(link.stored.isCopy ? (aims.get(scene) ?? []) : [])].find(
      ([other]) => other.target === link.target,
    )?.[1];
}
