import { join } from 'node:path';
import { count, fold, OmoospaceError } from '@omoospace/core/base';
import { type Omoospace, rangeOf, type Subspace } from '@omoospace/core/model';
import {
  formatRoute,
  joinSteps,
  levelOf,
  MARKER_NAME,
  type Route,
  type Step,
  stepKey,
} from '@omoospace/core/names';
import {
  assertReadable,
  parentSubspace,
  type Plan,
  recordShots,
  type ShotNode,
  ShotTree,
} from '@omoospace/core/plan';
import { readFolderIds, type ShotFacts } from '@omoospace/core/profile';
import { refusal } from '@omoospace/sheets';
import { planCut } from './plan-cut';
import { type ListRequest, readList } from './read-list';
import type { Shot } from './shot';

export interface ShotsRequest extends ListRequest {
  /** A route. */
  parent?: string;
  /** The route of the working directory. It is the parent, unless the list has shots that lie elsewhere. */
  here?: string;
  /** Adds a note for each shot, as it was understood. */
  listsShots?: boolean;
}

export interface ShotsPlan extends Plan {
  /** The shots that get a new folder, for a template to fill. Paths are absolute. */
  made: { route: Route; title: string; folder: string; marker: string; facts: ShotFacts }[];
}

export async function planShots(omoospace: Omoospace, request: ShotsRequest): Promise<ShotsPlan> {
  const { model, config } = omoospace;
  assertReadable(omoospace, model.places.sources);
  const likely = parentSubspace(model, request.parent ?? request.here);
  const list = await readList(omoospace, likely, request);
  const fits =
    request.parent !== undefined || list.shots.every((shot) => mayLieIn(likely, shot, model.tree));
  const parent = fits ? likely : model.tree;
  const home = readFolderIds(config.disk, config.root).get('shots');
  const places = new ShotTree(
    model,
    model.sources.find(({ entry }) => entry.path === home),
  );
  const above = parent.route.map((text) => ({ text }));
  const stepsOf = ({ steps }: Shot) => joinSteps(above, withoutPrefix(omoospace, parent, steps));

  const listed = new Map<ShotNode, Shot>();
  const nodes = new Map<Shot, ShotNode>();
  for (const shot of list.shots) {
    const place = labelled(shot, () => places.at(stepsOf(shot)));
    nodes.set(shot, place);
    listed.set(place, merged(place, listed.get(place), shot));
    if (!place.subspace) places.folderOf(place);
  }
  const all = [...listed].filter(([, { isShot }]) => isShot);
  const facts = new Map(
    [...listed].map(([place, shot]) => [place, factsOf(shot, place.subspace?.profile)]),
  );
  for (const shot of list.omitted) {
    const place = places.existing(stepsOf(shot));
    if (place && !facts.has(place)) facts.set(place, { status: shot.status });
  }
  const recorded = recordShots(model, places.all, (place) => facts.get(place));
  const cut = planCut(omoospace, parent, list, nodes);
  const added = all.filter(([{ subspace }]) => !subspace);
  return {
    root: config.root,
    actions: [...recorded.actions, ...cut.actions],
    notes: [
      ...(request.listsShots
        ? all.map(([place]) => describeShot(place.route, facts.get(place)))
        : []),
      ...recorded.notes,
      ...cut.notes,
      ...places.notes,
      ...list.notes,
      `The list has ${count(all.length, 'shot')}, with ${count(added.length, 'new one')}.`,
    ],
    made: added
      .filter(([{ change }]) => change === 'made')
      .map(([place]) => {
        const { route, title } = place;
        const folder = join(config.root, place.folder ?? '');
        return {
          route,
          title,
          folder,
          marker: join(folder, MARKER_NAME),
          facts: facts.get(place) ?? {},
        };
      }),
  };
}

/** `SQ020_SH0010` does not lie in SQ010, nor does one shot in another. */
function mayLieIn({ route }: Subspace, { steps }: Shot, top: Subspace): boolean {
  const [first] = steps;
  if (first && steps.length > 1 && first.text !== route[0] && top.children.has(first.text))
    return false;
  return route.every((text) =>
    steps.every(
      (step) =>
        (levelOf(step.text) ?? step.level) !== (levelOf(text) ?? '') ||
        stepKey(step) === stepKey({ text }),
    ),
  );
}

/** A range that the profile has stays true to a list that gives only a length, or only a first frame. */
function factsOf(shot: Shot, old: ShotFacts = {}): ShotFacts {
  const { description, frames, rate, status } = shot;
  const isSameStart = shot.first === undefined || shot.first === old.first;
  const first = shot.first ?? old.first;
  const length = frames ?? (isSameStart ? undefined : old.frames);
  const last = shot.last ?? rangeOf({ first, frames: length })?.last;
  return { description, frames, first, last, rate, status };
}

function describeShot(
  route: Route,
  { frames, first, last, rate, status, description }: ShotFacts = {},
): string {
  const parts = [
    frames ? count(frames, 'frame') : 'no length',
    last !== undefined && `${first} to ${last}`,
    rate && `${rate} a second`,
    status && `status ${JSON.stringify(status)}`,
    description && JSON.stringify(description),
  ];
  return `SHOT ${formatRoute(route)}: ${parts.filter(Boolean).join(', ')}`;
}

/**
 * Drops a prefix that is the omoospace's name, as in `MyFilm_SQ010_SH0010`, or is in no route, as
 * in `edit_SQ010_SH0010`.
 */
function withoutPrefix(omoospace: Omoospace, parent: Subspace, steps: Step[]): Step[] {
  const [first, ...rest] = steps;
  if (!first || rest.length === 0 || levelOf(first.text)) return steps;
  const find = (path: readonly Step[]) =>
    path.reduce<Subspace | undefined>(
      (above, step) =>
        [...(above?.children.values() ?? [])].find(
          ({ name }) => stepKey({ ...step, text: name }) === stepKey(step),
        ),
      parent,
    );
  const isStray = first.isGuessed && !find([first]) && rest.length > 1 && find(rest.slice(0, -1));
  return isOwnName(omoospace, first.text) || isStray ? rest : steps;
}

function isOwnName({ model, config }: Omoospace, text: string): boolean {
  const bare = (name = '') => fold(name).replace(/[^\p{L}\p{N}]/gu, '');
  const isIt = (name?: string) => bare(name) === bare(text);
  const names = [model.profile.name, config.root.replace(/.*[/\\]/, '')];
  return !levelOf(text) && names.some(isIt) && ![...model.tree.children.keys()].some(isIt);
}

function labelled<T>({ label }: Shot, step: () => T): T {
  try {
    return step();
  } catch (error) {
    throw error instanceof OmoospaceError ? refusal(label, error.problem, error.remedy) : error;
  }
}

/** A shot may have a row for each task, but not two lengths. */
function merged(place: ShotNode, existing: Shot | undefined, shot: Shot): Shot {
  if (!existing) return shot;
  if (existing.frames && shot.frames && existing.frames !== shot.frames)
    throw refusal(
      shot.label,
      `${formatRoute(place.route)} has ${shot.frames} frames here, and ${existing.frames} at ${existing.label}.`,
      'Correct one of them, or choose one worksheet with --sheet.',
    );
  return {
    ...existing,
    isShot: existing.isShot || shot.isShot,
    frames: existing.frames ?? shot.frames,
    ...(existing.first === undefined && { first: shot.first, last: shot.last }),
    status: existing.status ?? shot.status,
    order: existing.order ?? shot.order,
    rate: existing.rate ?? shot.rate,
    description: existing.description ?? shot.description,
  };
}
