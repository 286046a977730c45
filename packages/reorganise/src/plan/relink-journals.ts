// A link means the file that it led to when its scene was saved. The journals say where that is now.
import type { Stats } from 'node:fs';
import { groupBy } from '@omoospace/core/base/grouping';
import { baseName, childPath, parentPath } from '@omoospace/core/base/paths';
import { Draft, type Relink } from '@omoospace/journal';
import {
  type Aim,
  type Aiming,
  bareOf,
  following,
  type Format,
  formatNamed,
  type Graph,
  Home,
  RememberingResolver,
  type Resolved,
  type Scene,
  standingFor,
} from '@omoospace/links';
import {
  changesIn,
  hasTrueTime,
  LastSave,
  type PastChange,
  takeBack,
  wasMadeLater,
} from './relink-history';

/** One link on the way back through the changes. */
interface Traced {
  link: Resolved;
  holdsNow: boolean;
  heldAtSave: boolean;
  /** As it was spelt then. Unset once `relink` had written it, which settled what it means. */
  stored?: Resolved['stored'];
  /** What it led to when its scene was saved, or else last before that. Paths are those of today. */
  meant?: Aim;
  /** Set where that file had left before the save. */
  isStale?: boolean;
  /** Set where the file that it leads to now may be wanted all the same. */
  isUnsure?: boolean;
  /** Another file that it led to before that, and that a change took away without relinking. */
  earlier?: Aim;
}

interface TracedScene {
  scene: Scene;
  save: LastSave;
  links: Traced[];
}

export function byJournals(graph: Graph, seen: ReadonlyMap<string, Stats>): Aiming {
  const changes = changesIn(graph.home.root);
  const moves = changes.flatMap((change) => change.moves);
  if (moves.length === 0) return () => undefined;
  const isFreed = withinAny(moves.map(({ from }) => from));
  const isTouched = withinAny(moves.flatMap(({ from, to }) => [from, to]));
  const scenes = graph.scenes.all().flatMap((scene): TracedScene | [] => {
    const links = scene.links.flatMap((link): Traced | [] => {
      if (link.target === undefined) return [];
      const holdsNow = holds(link, graph.home, graph.resolver);
      // A link that holds may have come to lead to a file that took over a name.
      const isSuspect = !holdsNow || [scene.path, link.files[0] ?? link.target].some(isTouched);
      return isSuspect ? { link, holdsNow, heldAtSave: holdsNow, stored: link.stored } : [];
    });
    const save = new LastSave(graph.home.root, seen.get(scene.path));
    return links.length > 0 ? { scene, save, links } : [];
  });
  traceBack(graph, changes, scenes);

  const aims = new Map(scenes.map(({ scene, links }) => [scene, aimsOf(links, isFreed)]));
  return (link, scene) => {
    const own = aims.get(scene);
    if (!own || !link.stored.isCopy) return own?.get(link);
    // A copy of a link is mended with it.
    return [...own].find(([other]) => other.target === link.target)?.[1];
  };
}

function withinAny(paths: readonly string[]): (path: string) => boolean {
  const all = new Set(paths);
  const isWithin = (path: string): boolean =>
    all.has(path) || (path.includes('/') && isWithin(parentPath(path)));
  return isWithin;
}

/** An output holds where its folder is there. */
function holds(link: Resolved, home: Home, { resolver }: RememberingResolver): boolean {
  const { role, files, target = '', isOwnPath = false } = link;
  if (files.length > 0) return isOwnPath;
  return role === 'output' && resolver.finder.at(home.fullOf(parentPath(target))) !== undefined;
}

/** Takes the changes back on a draft, and resolves each link as things were before each. */
function traceBack({ home }: Graph, changes: readonly PastChange[], all: readonly TracedScene[]) {
  const past = new Draft(home.disk, home.root, true);
  const present = (path: string): string =>
    (path && past.itemAt(path)?.origin?.path) ||
    (path.includes('/') ? childPath(present(parentPath(path)), baseName(path)) : path);

  let scenes = all;
  for (const change of changes) {
    for (const { scene, save, links } of scenes) {
      const relink = change.relinks.get(past.pathNow(scene.path));
      save.pass(change, relink);
      if (relink) spellAsBefore(links, relink, change);
    }
    scenes = scenes.filter(({ save, links }) => save.isEarlier || links.some(isAstray));
    if (scenes.length === 0) return;
    if (change.moves.length === 0) continue;

    const isDated = hasTrueTime(change, past);
    takeBack(change, past);
    const then = new Home(past, home.root, home.ground);
    const resolver = new RememberingResolver(then);
    const follow = following(then, present);
    for (const { scene, save, links } of scenes) {
      const path = past.pathNow(scene.path);
      const format = formatNamed(scene.format) as Format;
      for (const traced of links) {
        const { link, stored } = traced;
        if (!stored) continue;
        const was = resolver.resolve(stored, standingFor(scene, path), format);
        const held = holds(was, then, resolver);
        if (save.isEarlier) traced.heldAtSave = held;
        if (!held) continue;
        const still = { target: was.target ?? '', files: was.files, place: was.place };
        const aim = { ...(follow(was, { ...scene, path }, format) ?? still), mayStay: false };
        const isOther = !isSame(aim, traced.meant ?? link);
        if (save.isEarlier || (!traced.heldAtSave && !traced.isStale)) {
          traced.meant = aim;
          traced.isStale = !save.isEarlier;
          traced.isUnsure ||=
            isOther && link.files.some((file) => !isDated || wasMadeLater(file, past));
        } else if (isOther && change.relinks.size === 0) traced.earlier ??= aim;
      }
    }
  }
}

/** A move keeps what a link means, whether that is right or wrong. */
function spellAsBefore(links: readonly Traced[], relink: Relink, { moves }: PastChange) {
  const changes = groupBy(relink.changes, ({ role, to }) => `${role} ${bareOf(to)}`);
  for (const traced of links) {
    const { stored } = traced;
    const [change] = (stored && changes.get(`${stored.role} ${bareOf(stored.path)}`)) ?? [];
    if (stored && change)
      traced.stored = moves.length > 0 ? { ...stored, path: change.from } : undefined;
  }
}

function isSame(a: Aim, b: Pick<Aim, 'files'> & { target?: string }): boolean {
  const [first] = a.files;
  return a.target === b.target || (first !== undefined && b.files.includes(first));
}

const isAstray = ({ link, holdsNow, meant }: Traced) =>
  !holdsNow || (meant !== undefined && !isSame(meant, link));

const CHOOSE = 'Choose with --from and --to';

function aimsOf(links: readonly Traced[], isFreed: (path: string) => boolean): Map<Resolved, Aim> {
  const aims = new Map<Resolved, Aim>();
  for (const { link, meant, earlier, isUnsure } of links.filter(isAstray)) {
    if (!meant || (isUnsure && link.role === 'output')) continue;
    const obstacle = isUnsure
      ? `it may mean what is now ${meant.target}, since another file has taken the name. If the new one is right, save the scene again. Otherwise choose with --from and --to`
      : earlier &&
        `it may mean ${meant.target} or ${earlier.target}, which both had that name. ${CHOOSE}`;
    const place = meant.place?.isForeign && link.role === 'input' ? undefined : meant.place;
    aims.set(link, { ...meant, place, obstacle: obstacle ?? meant.obstacle });
  }

  // A scene that was saved with one old path may have others, which lead to a wrong file and look sound.
  const mended = links.filter(({ link, holdsNow }) => !holdsNow && aims.has(link));
  const hasStale = mended.some(({ isStale }) => isStale);
  const targets = new Set(mended.map(({ meant }) => meant?.target));
  const doubted = links.find(
    ({ link, holdsNow, stored, earlier }) =>
      holdsNow &&
      stored?.role === 'input' &&
      !aims.has(link) &&
      ((hasStale && earlier) || (targets.has(link.target) && isFreed(link.target ?? ''))),
  );
  if (!doubted) return aims;
  const obstacle = `the scene also loads ${doubted.link.target}, a name that has passed from one file to another, and the journals do not show which it means. ${CHOOSE}`;
  for (const { link } of mended) aims.set(link, { ...(aims.get(link) as Aim), obstacle });
  return aims;
}
