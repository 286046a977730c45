// A link means the file that it led to when its scene was saved. The journals say where that is now.
import { baseName, childPath, groupBy, parentPath } from '@omoospace/core/base';
import type { OmoospaceConfig } from '@omoospace/core/scan';
import { bareOf, type Format, formatNamed, PROJECT_MARKERS } from '@omoospace/formats';
import {
  absentGuessesOf,
  basePathOf,
  CachingResolver,
  following,
  isLost,
  type LinkGoal,
  type LinkGoalFinder,
  type Member,
  ProjectFolder,
  type ResolvedLink,
  type Scene,
  Workspace,
} from '@omoospace/graph';
import { Draft, type Relink } from '@omoospace/journal';
import { NameIndex } from './name-index';
import {
  changesIn,
  hasReliableTime,
  LastSave,
  type PastChange,
  reverseMoves,
  wasMadeLater,
} from './relink-history';

/** The state of one link while the changes are walked backwards. */
interface TracedLink {
  link: ResolvedLink;
  worksNow: boolean;
  workedAtSave: boolean;
  /** The link as it was stored then. Unset once the walk passes a `relink` run, which settled its target. */
  stored?: ResolvedLink['stored'];
  /** The target when the scene was saved, or else the last one before that, by its current path. */
  meant?: LinkGoal;
  /** Set if that target had moved away before the save. */
  isStale?: boolean;
  /** Set if the link's current target may be the intended one after all. */
  isUnsure?: boolean;
  /** An even earlier target, which a change moved away without relinking. */
  earlier?: LinkGoal;
}

interface TracedScene {
  scene: Scene;
  save: LastSave;
  links: TracedLink[];
}

/** For broken links into a library, that library's journals also tell where the files went. */
export function byJournals(workspace: Workspace, member: Member): LinkGoalFinder {
  const { project, scenes } = member;
  const libraries = new Set(
    [...scenes.tally.keys()].flatMap(({ links }) =>
      links.filter(isLost).flatMap(({ target = '' }) => workspace.ownerOf(project, target) ?? []),
    ),
  );
  libraries.delete(workspace.own);
  const others = [...libraries].map(({ config }) => new Workspace(config as OmoospaceConfig));
  const strategies = [workspace, ...others].map((each) => byJournalsOf(each, member));
  return (...args) =>
    strategies.reduce<LinkGoal | undefined>((aim, strategy) => aim ?? strategy(...args), undefined);
}

/** Uses the journals of the workspace's own omoospace, which need not be the member. */
function byJournalsOf(workspace: Workspace, member: Member): LinkGoalFinder {
  const { project, resolver, seen } = member;
  const isOwn = project.root === workspace.own.root;
  const changes = changesIn(workspace.own.root);
  const moves = changes.flatMap((change) => change.moves);
  if (moves.length === 0) return () => undefined;
  const isFreed = withinAny(moves.map(({ from }) => from));
  const isTouched = withinAny(moves.flatMap(({ from, to }) => [from, to]));
  const scenes = member.scenes.all().flatMap((scene): TracedScene | [] => {
    const links = [...scene.links, ...absentGuessesOf(member, scene)].flatMap(
      (link): TracedLink | [] => {
        if (link.target === undefined) return [];
        const worksNow = linkWorks(link, project, resolver);
        // A working link may now lead to another file that took over the name.
        const isSuspect =
          !worksNow || (isOwn && [scene.path, link.files[0] ?? link.target].some(isTouched));
        return isSuspect ? { link, worksNow, workedAtSave: worksNow, stored: link.stored } : [];
      },
    );
    const save = new LastSave(project.root, isOwn ? seen.get(scene.path) : undefined);
    return links.length > 0 ? { scene, save, links } : [];
  });
  traceBack(workspace, project, changes, scenes);

  const aims = new Map(scenes.map(({ scene, links }) => [scene, aimsOf(links, isFreed)]));
  return (link, scene) => {
    const own = aims.get(scene);
    if (!own || !link.stored.isCopy) return own?.get(link);
    // A copy of a link is mended together with the link.
    return [...own].find(([other]) => other.target === link.target)?.[1];
  };
}

function withinAny(paths: readonly string[]): (path: string) => boolean {
  const all = new Set(paths);
  const isWithin = (path: string): boolean =>
    all.has(path) || (path.includes('/') && isWithin(parentPath(path)));
  return isWithin;
}

/** An output link works if its folder exists. */
function linkWorks(
  link: ResolvedLink,
  project: ProjectFolder,
  { uncached: resolver }: CachingResolver,
): boolean {
  const { role, files, target = '', isOwnPath = false } = link;
  if (files.length > 0) return isOwnPath;
  return role === 'output' && resolver.finder.at(project.fullOf(parentPath(target))) !== undefined;
}

/** Reverses the changes on a draft, and resolves each link as it was before each change that may affect it. */
function traceBack(
  workspace: Workspace,
  project: ProjectFolder,
  changes: readonly PastChange[],
  all: readonly TracedScene[],
) {
  const isOwn = project.root === workspace.own.root;
  const past = new Draft(project.disk, workspace.own.root, true);
  const pathThen = ({ scene }: TracedScene) => (isOwn ? past.pathNow(scene.path) : scene.path);
  const present = (path: string): string =>
    (path && past.itemAt(path)?.origin?.path) ||
    (path.includes('/') ? childPath(present(parentPath(path)), baseName(path)) : path);

  const index = new NameIndex<TracedScene>();
  const note = (each: TracedScene) =>
    index.add(each, [
      pathThen(each),
      ...each.links.flatMap(({ stored, link }) => pathsIn(stored, link)),
    ]);
  all.forEach(note);
  const open = new Set(all);

  for (const change of changes) {
    const touched = [
      ...change.moves.flatMap(({ from, to }) => [from, to]),
      ...change.relinks.keys(),
    ];
    const scenes = index.at(touched).filter((each) => {
      if (!open.has(each)) return false;
      const relink = isOwn ? change.relinks.get(pathThen(each)) : undefined;
      each.save.pass(change, relink);
      if (relink) restoreStoredPaths(each.links, relink, change);
      if (relink) note(each);
      return each.save.isEarlier || each.links.some(isBrokenOrWrong) || !open.delete(each);
    });
    if (open.size === 0) return;
    if (change.moves.length === 0) continue;

    const isDated = scenes.length > 0 && hasReliableTime(change, past);
    reverseMoves(change, past);
    const then = new ProjectFolder(workspace.diskOf(project, past), project.root, project.config);
    const resolver = new CachingResolver(then);
    const follow = following(then, isOwn ? present : workspace.movedIn(project, present));
    for (const each of scenes) {
      const { scene, save, links } = each;
      const path = pathThen(each);
      if (path !== scene.path) note(each);
      const format = formatNamed(scene.format) as Format;
      for (const traced of links) {
        const { link, stored } = traced;
        if (!stored) continue;
        const was = resolver.resolve(stored, basePathOf(scene, path), format);
        const worked = linkWorks(was, then, resolver);
        if (save.isEarlier) traced.workedAtSave = worked;
        if (!worked) continue;
        const still = { target: was.target ?? '', files: was.files, place: was.place };
        const aim = { ...(follow(was, { ...scene, path }, format) ?? still), mayStay: false };
        const isOther = !isSame(aim, traced.meant ?? link);
        if (save.isEarlier || (!traced.workedAtSave && !traced.isStale)) {
          traced.meant = aim;
          traced.isStale = !save.isEarlier;
          traced.isUnsure ||=
            isOther && link.files.some((file) => !isDated || wasMadeLater(file, past));
        } else if (isOther && change.relinks.size === 0) traced.earlier ??= aim;
      }
    }
  }
}

/** The paths whose names may take part in resolving a link. */
function pathsIn(
  stored: ResolvedLink['stored'] | undefined,
  { target = '' }: ResolvedLink,
): string[] {
  if (!stored) return [];
  const { path, others = [], bases = [], shape, search } = stored;
  // One frame may stand for all, and a project's marker says where a path starts.
  const start = shape === 'numbered' ? path.replace(/\d+\D*(\.\w+)?$/, '') : path;
  const more = [
    ...(shape && shape !== 'folder' ? [`${start}#`] : []),
    ...(search ? PROJECT_MARKERS : []),
  ];
  return [target, path, ...others, ...bases, ...more];
}

/** Restores the links' paths from before a relink. A move preserves a link's target, right or wrong. */
function restoreStoredPaths(links: readonly TracedLink[], relink: Relink, { moves }: PastChange) {
  const changes = groupBy(relink.changes, ({ role, to }) => `${role} ${bareOf(to)}`);
  for (const traced of links) {
    const { stored } = traced;
    const [change] = (stored && changes.get(`${stored.role} ${bareOf(stored.path)}`)) ?? [];
    if (stored && change)
      traced.stored = moves.length > 0 ? { ...stored, path: change.from } : undefined;
  }
}

function isSame(a: LinkGoal, b: Pick<LinkGoal, 'files'> & { target?: string }): boolean {
  const [first] = a.files;
  return a.target === b.target || (first !== undefined && b.files.includes(first));
}

const isBrokenOrWrong = ({ link, worksNow, meant }: TracedLink) =>
  !worksNow || (meant !== undefined && !isSame(meant, link));

const CHOOSE = 'Choose with --from and --to';

function aimsOf(
  links: readonly TracedLink[],
  isFreed: (path: string) => boolean,
): Map<ResolvedLink, LinkGoal> {
  const aims = new Map<ResolvedLink, LinkGoal>();
  for (const { link, meant, earlier, isUnsure } of links.filter(isBrokenOrWrong)) {
    if (!meant || (isUnsure && link.role === 'output')) continue;
    const obstacle = isUnsure
      ? `it may mean what is now ${meant.target}, since another file has taken the name. If the new one is right, save the scene again. Otherwise choose with --from and --to`
      : earlier &&
        `it may mean ${meant.target} or ${earlier.target}, which both had that name. ${CHOOSE}`;
    const place = meant.place?.isForeign && link.role === 'input' ? undefined : meant.place;
    aims.set(link, { ...meant, place, obstacle: obstacle ?? meant.obstacle });
  }

  // A scene saved with one outdated path may have others, which lead to a wrong file but look valid.
  const mended = links.filter(({ link, worksNow }) => !worksNow && aims.has(link));
  const hasStale = mended.some(({ isStale }) => isStale);
  const targets = new Set(mended.map(({ meant }) => meant?.target));
  const doubted = links.find(
    ({ link, worksNow, stored, earlier }) =>
      worksNow &&
      stored?.role === 'input' &&
      !aims.has(link) &&
      ((hasStale && earlier) || (targets.has(link.target) && isFreed(link.target ?? ''))),
  );
  if (!doubted) return aims;
  const obstacle = `the scene also loads ${doubted.link.target}, a name that has passed from one file to another, and the journals do not show which it means. ${CHOOSE}`;
  for (const { link } of mended) aims.set(link, { ...(aims.get(link) as LinkGoal), obstacle });
  return aims;
}
