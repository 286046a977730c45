import { compareNaturally, count, groupBy } from '@omoospace/core/base';
import { type Omoospace, type Subspace, subspacesIn } from '@omoospace/core/model';
import { formatRoute, levelOf, type Route } from '@omoospace/core/names';
import type { Plan, ShotNode } from '@omoospace/core/plan';
import { CUT_PATH, type CutClip, readCut, writeCut } from '@omoospace/core/profile';
import type { Shot, ShotList } from './shot';

const CHANGES_SHOWN = 20;

/** Stores the list's order in place of that part of the cut. A list of one episode says nothing about the others. */
export function planCut(
  { config }: Omoospace,
  parent: Subspace,
  list: ShotList,
  nodes: ReadonlyMap<Shot, ShotNode>,
): Pick<Plan, 'actions' | 'notes'> {
  const shots = list.shots.filter(({ isShot }) => isShot);
  const routeOf = (shot: Shot) => nodes.get(shot)?.route ?? [];
  const isInScope = scopeOf(parent, shots.map(routeOf));
  const depths = new Set(shots.map((shot) => routeOf(shot).length));
  const kept = new Set([...nodes.values()].map(({ subspace }) => subspace));
  const notes = subspacesIn(parent)
    .filter((each) => !kept.has(each) && depths.has(each.route.length) && isInScope(each.route))
    .filter(({ name, profile }) => profile?.frames !== undefined || levelOf(name) === 'shot')
    .map(({ route }) => `CUT ${formatRoute(route)} is not in this list, and stays as it is.`);

  const stored = readCut(config.disk, config.root);
  const old = stored ?? [];
  const isReplaced = ({ shot }: CutClip) => isInScope(shot.split('_'));
  const replaced = old.filter(isReplaced);
  const isOrdered = shots.some(({ order }) => order !== undefined);
  const sorted = shots.toSorted((a, b) => (a.order ?? Infinity) - (b.order ?? Infinity) || 0);
  const fresh: CutClip[] = list.clips
    ? list.clips.map((clip) => ({ ...clip, shot: formatRoute(routeOf(clip.shot)) }))
    : [...new Set(sorted.map((shot) => formatRoute(routeOf(shot))))].map((shot) => ({ shot }));
  // A producer's sheet is commonly sorted by name, which says nothing about the editor's cut.
  if (!list.clips && !isOrdered && replaced.some(({ frames }) => frames)) {
    const kept = `The order stays that of the editor's cut. To take this sheet's, give it a column "Cut Order".`;
    return { actions: [], notes: orderOf(fresh) === orderOf(replaced) ? notes : [...notes, kept] };
  }

  const isLater = ({ shot }: CutClip) => compareNaturally(shot, fresh[0]?.shot ?? '') > 0;
  const at = old.findIndex(replaced.length > 0 ? isReplaced : isLater);
  const before = at < 0 ? old : old.slice(0, at);
  const bytes = writeCut([
    ...before,
    ...fresh,
    ...old.slice(before.length).filter((clip) => !isReplaced(clip)),
  ]);
  if (stored && bytes.equals(writeCut(stored))) return { actions: [], notes };
  return {
    actions: [{ kind: stored ? 'update' : 'create', path: CUT_PATH, bytes }],
    notes: [...changesOf(replaced, fresh), ...notes],
  };
}

/** Whether a shot is of the same film or episode as those of a list, and so would be in it. */
function scopeOf(parent: Subspace, listed: readonly Route[]): (route: Route) => boolean {
  const holders = new Set(listed.map((route) => route.at(-2)));
  const isFilm = (name = '') =>
    levelOf(name) === 'episode' || (holders.size === 1 && !/\d/.test(name));
  const filmOf = (route: Route) =>
    formatRoute(
      route.slice(0, Math.max(parent.route.length, route.length - (isFilm(route.at(-2)) ? 1 : 2))),
    );
  const films = new Set(listed.map(filmOf));
  return (route) => films.has(filmOf(route));
}

const orderOf = (clips: readonly CutClip[]) => [...new Set(clips.map(({ shot }) => shot))].join();

/** What is new of the shots that both cuts have. Their profiles tell the rest. */
function changesOf(old: readonly CutClip[], fresh: readonly CutClip[]): string[] {
  const was = groupBy(old, ({ shot }) => shot);
  const is = groupBy(fresh, ({ shot }) => shot);
  const before = old.filter(({ shot }) => is.has(shot));
  const after = fresh.filter(({ shot }) => was.has(shot));
  const moved = after.findIndex(({ shot }, index) => shot !== before[index]?.shot);
  const first = after[moved] ?? before[after.length];
  const slips = [...is].flatMap(([shot, [clip]]) => {
    const [earlier] = was.get(shot) ?? [];
    const by = earlier?.frames && clip?.frames ? (clip.handle ?? 0) - (earlier.handle ?? 0) : 0;
    return by
      ? `CHANGE ${shot}: starts ${count(Math.abs(by), 'frame')} ${by > 0 ? 'later' : 'earlier'} in its file`
      : [];
  });
  return [
    ...slips.slice(0, CHANGES_SHOWN),
    ...(slips.length > CHANGES_SHOWN
      ? [`CHANGE ${count(slips.length - CHANGES_SHOWN, 'more shot')} likewise`]
      : []),
    ...(first ? [`CHANGE the order of the cut, from ${first.shot} on`] : []),
  ];
}
