import { join } from 'node:path';
import { count, fold, limit, OmoospaceError } from '@omoospace/core/base';
import { type Omoospace, type Subspace, subspacesIn } from '@omoospace/core/model';
import { formatRoute, MARKER_NAME, type Route, startsWith } from '@omoospace/core/names';
import { assertReadable, parentSubspace, type Plan } from '@omoospace/core/plan';
import { readFolderIds } from '@omoospace/core/profile';
import { readChosenHeadings } from '../sheets/columns';
import { isZip, readListFile, refusal, textOf } from '../sheets/list-file';
import { type ShotNode, ShotTree } from './shot-tree';
import { isEdl, readEdl } from './read-edl';
import { isOtio, readOtio } from './read-otio';
import { readShotSheet } from './read-sheet';
import { record } from './record';
import type { Facts, Shot, ShotList, Step } from './shot';
import { joinSteps, keyOf, levelOf } from './shot-names';
import { readRate } from './timecode';

export interface ShotsRequest {
  /** Absolute: a sheet, an EDL or an OTIO timeline. */
  file: string;
  /** A route. */
  parent?: string;
  /** Each is `shot=Code`. */
  columns?: readonly string[];
  sheet?: string;
  encoding?: string;
  rate?: string;
}

export interface ShotsPlan extends Plan {
  /** The shots that get a new folder, for a template to fill. Paths are absolute. */
  made: { route: Route; title: string; folder: string; marker: string; facts: Facts }[];
}

export async function planShots(omoospace: Omoospace, request: ShotsRequest): Promise<ShotsPlan> {
  const { model, config } = omoospace;
  assertReadable(omoospace, model.places.sources);
  const parent = parentSubspace(model, request.parent);
  const { shots, notes } = await readShots(omoospace, parent, request);
  const home = readFolderIds(config.disk, config.root).get('shots');
  const places = new ShotTree(
    model,
    model.sources.find(({ entry }) => entry.path === home),
  );
  const above = parent.route.map((text) => ({ text }));

  const listed = new Map<ShotNode, Shot>();
  for (const shot of shots) {
    const steps = withoutPrefix(omoospace, parent, shot.steps);
    const place = labelled(shot, () => places.at(joinSteps(above, steps)));
    listed.set(place, merged(place, listed.get(place), shot));
    if (!place.subspace) places.folderOf(place);
  }
  const recorded = record(model, places.all, (place) => listed.get(place));
  const all = [...listed].filter(([, { isShot }]) => isShot);
  const added = all.filter(([{ subspace }]) => !subspace);
  const cut = cutFrom(
    parent,
    all.map(([place]) => place),
  );
  return {
    root: config.root,
    actions: recorded.actions,
    notes: [
      ...recorded.notes,
      ...cut.map(
        ({ route }) => `CUT ${formatRoute(route)} is not in this list, and stays as it is.`,
      ),
      ...places.notes,
      ...notes,
      `The list has ${count(all.length, 'shot')}, with ${count(added.length, 'new one')}.`,
    ],
    made: added
      .filter(([{ change }]) => change === 'made')
      .map(([{ route, title, folder = '' }, facts]) => {
        const absolute = join(config.root, folder);
        return { route, title, folder: absolute, marker: join(absolute, MARKER_NAME), facts };
      }),
  };
}

async function readShots(
  { config }: Omoospace,
  parent: Subspace,
  request: ShotsRequest,
): Promise<ShotList> {
  const rate = request.rate === undefined ? undefined : readRate(request.rate);
  if (request.rate !== undefined && !rate)
    throw new OmoospaceError(
      'invalid-option',
      `"${request.rate}" is no rate.`,
      'Give one such as 24 or 29.97.',
    );
  const file = readListFile(config.disk, request.file, request.encoding);
  const { path } = file;
  if (/\.(otioz|aaf|xml|fcpxml|ods|numbers|pdf|prproj|drp)$/i.test(path))
    throw refusal(
      path,
      'This format is not read.',
      'Export the cut as an EDL or as .otio, or save the sheet as .xlsx or CSV.',
    );
  const text = isZip(file) || /\.(xls[xm]?|csv|tsv)$/i.test(path) ? '' : textOf(file);
  const rates = new Set(subspacesIn(parent).flatMap(({ profile }) => profile?.rate ?? []));
  const known = rates.size === 1 ? [...rates][0] : undefined;
  const list =
    /\.otio$/i.test(path) || isOtio(text)
      ? readOtio(path, text, rate)
      : /\.edl$/i.test(path) || isEdl(text)
        ? readEdl(path, text, { given: rate, known })
        : await readShotSheet(file, {
            sheet: request.sheet,
            chosen: readChosenHeadings(request.columns ?? []),
            rate,
          });
  const { value, variable } = limit('shots');
  if (list.shots.length <= value) return list;
  throw new OmoospaceError(
    'limit',
    `${path} has more than ${value} shots.`,
    `Split it, or raise ${variable}.`,
  );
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
          ({ name }) => keyOf({ ...step, text: name }) === keyOf(step),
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
    rate: existing.rate ?? shot.rate,
    description: existing.description ?? shot.description,
  };
}

/** Existing shots that are not in the list. A list of one episode says nothing about other episodes. */
function cutFrom(parent: Subspace, listed: readonly ShotNode[]): Subspace[] {
  const kept = new Set(listed.map(({ subspace }) => subspace));
  const scopeOf = ({ route }: ShotNode) =>
    route.slice(0, Math.max(parent.route.length, route.length - 2));
  const scopes = new Map(
    listed.map((place) => [`${formatRoute(scopeOf(place))} ${place.route.length}`, place]),
  );
  return subspacesIn(parent).filter(
    (each) =>
      !kept.has(each) &&
      (each.profile?.frames !== undefined || levelOf(each.name) === 'shot') &&
      [...scopes.values()].some(
        (place) =>
          each.route.length === place.route.length && startsWith(each.route, scopeOf(place)),
      ),
  );
}
