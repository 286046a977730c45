// A job is a step, and the newest version of one scene that the step matches.
import {
  baseName,
  compareText,
  confinedPath,
  globTest,
  groupBy,
  isWithin,
  OmoospaceError,
  picomatch,
} from '@omoospace/core/base';
import type { Disk } from '@omoospace/core/disk';
import {
  rangeOf,
  shotOn,
  findSubspace,
  type Model,
  pathsOf,
  readOmoospace,
  readSources,
  suggestSubspace,
} from '@omoospace/core/model';
import {
  formatRoute,
  lineOf,
  nameInCloud,
  olderAmong,
  readVersionMark,
  type Route,
  startsWith,
} from '@omoospace/core/names';
import type { BuildStep } from '@omoospace/core/profile';
import { foldersIn, ItemFinder, type OmoospaceConfig } from '@omoospace/core/scan';
import { kindOf } from '@omoospace/formats';
import { isSceneFormat } from '@omoospace/graph';
import { jobIdOf } from '../records/receipt';
import type { BuildProject } from './project';

export interface Job {
  id: string;
  project: BuildProject;
  step: BuildStep;
  /** From the omoospace. */
  scene: string;
  route: Route;
  /** The frames that its Subspace.yml gives the shot. */
  shotFrames?: { first: number; last: number };
}

type Candidate = Pick<Job, 'scene' | 'route'>;

/** The extensions that each recipe takes. */
const SCENES_OF: Record<NonNullable<BuildStep['recipe']>, string[]> = {
  render: ['blend', 'mlt', 'kdenlive'],
  glb: ['blend'],
  fbx: ['blend'],
};

export const nameOf = ({ step, route, scene }: Job) =>
  `${step.name} ${formatRoute(route) || baseName(scene)}`;

const baseOf = (pattern: string) =>
  picomatch().scan(confinedPath(pattern) ?? '', { nonegate: true }).base;

/** The contents are listed only for a step that takes its scenes from there, since they are nearly all frames. */
export async function readModel(config: OmoospaceConfig): Promise<Model> {
  const { root, places, steps } = config;
  const patterns = steps.flatMap(({ scenes }) => scenes);
  const needsContents = patterns.some((pattern) => isWithin(baseOf(pattern), places.contents));
  const list: Disk['list'] = (path) => {
    const listing = config.disk.list(path);
    // A scene that is only in the cloud counts, or an older version would be built in its place.
    return { ...listing, files: listing.files.map((name) => nameInCloud(name) ?? name) };
  };
  const disk = { ...config.disk, list, listLater: undefined };
  const model = needsContents
    ? (await readOmoospace(root, disk)).model
    : await readSources({ ...config, disk });
  const failed = foldersIn(model.top).find(
    ({ path, failure }) => failure && isWithin(path, places.sources),
  );
  if (!failed) return model;
  throw new OmoospaceError('unreadable', `Cannot read ${failed.path}:`, `${failed.failure}.`);
}

/** Throws for a step that names something that is not there. */
export function jobsOf(project: BuildProject, model: Model, step: BuildStep): Job[] {
  const { config } = project;
  const candidates = candidatesIn(model);
  const extensions = step.recipe && SCENES_OF[step.recipe];
  const fits = ({ scene }: Candidate) => extensions?.includes(kindOf(scene)) ?? true;
  const wrong = (text: string, problem: string, remedy: string) => {
    const { path, line, column } =
      config.listed.find((each) => each.ownerName === step.name && each.text === text) ??
      step.location;
    const where = `${path}:${line}:${column}: The step ${step.name}`;
    return new OmoospaceError('invalid-profile', `${where} ${problem}.`, remedy);
  };

  const byPatterns = step.scenes.flatMap((typed) => {
    const pattern = (confinedPath(typed) ?? '').normalize();
    const isMatch = globTest(pattern || '**', { nonegate: true });
    const matched = candidates.filter(({ scene }) => {
      const path = scene.normalize();
      return (
        isMatch(path) || (isWithin(path, pattern) && (path === pattern || isSceneFormat(path)))
      );
    });
    const ending = /\*\.(\w+)$/.exec(pattern)?.[1]?.toLowerCase();
    const isUnfit =
      matched.length > 0 ? !matched.some(fits) : ending && !extensions?.includes(ending);
    if (extensions && isUnfit)
      throw wrong(
        typed,
        `takes ${typed}, but the recipe ${step.recipe} needs a .${extensions.join(' or .')} file`,
        'Change the pattern, or use "run".',
      );
    const finder = new ItemFinder(config.disk, config.root);
    if (matched.length > 0 || finder.isLiteral(baseOf(pattern))) return matched.filter(fits);
    const meant = finder.suggest(baseOf(pattern));
    throw wrong(
      typed,
      `takes ${typed}, but ${baseOf(pattern)} does not exist`,
      meant ? `Did you mean ${meant}?` : 'Give a path from the omoospace.',
    );
  });
  const byRoutes = step.subspaces.flatMap((typed) => {
    const route = findSubspace(model, typed)?.route;
    if (!route)
      throw wrong(typed, `lists ${typed}, which is no subspace`, suggestSubspace(model, typed));
    return candidates.filter(
      (each) =>
        startsWith(each.route, route) &&
        !isWithin(each.scene, config.places.contents) &&
        isSceneFormat(each.scene) &&
        fits(each),
    );
  });
  return newestAmong([...new Set([...byPatterns, ...byRoutes])])
    .sort((a, b) => compareText(a.scene, b.scene))
    .map((each) => ({
      ...each,
      id: jobIdOf(step.name, each.scene),
      project,
      step,
      shotFrames: shotFramesOf(model, each.route),
    }));
}

function shotFramesOf({ tree }: Model, route: Route) {
  return rangeOf({ first: 1, ...shotOn(tree, route)?.profile });
}

function candidatesIn({ sources, contents }: Model): Candidate[] {
  return [...sources, ...contents].flatMap(({ entry, route }) =>
    entry.kind !== 'folder' && (entry.role === 'work' || entry.role === 'increment')
      ? pathsOf(entry).map((scene) => ({ scene, route }))
      : [],
  );
}

/** A file without a number is the first version. */
function newestAmong(all: readonly Candidate[]): Candidate[] {
  const older = olderAmong(all, ({ scene }) => scene);
  const numbersIn = ({ scene }: Candidate) =>
    scene.split('/').filter((name) => readVersionMark(name).order.length > 0).length;
  const lines = groupBy(
    all.filter((each) => !older.has(each)),
    ({ scene }) => lineOf(scene),
  );
  return [...lines.values()].flatMap((line) => {
    const most = Math.max(...line.map(numbersIn));
    const [newest, twin] = line.filter((each) => numbersIn(each) === most);
    if (!twin || twin.scene === newest?.scene) return newest ?? [];
    throw new OmoospaceError(
      'exists',
      `${newest?.scene} and ${twin.scene} are the same version, so it is not known which to build.`,
      'Rename or remove one.',
    );
  });
}
