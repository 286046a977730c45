// Finds the links of the newest scenes that lead to an old version.
import { cached, groupBy, isWithin, segmentsOf } from '@omoospace/core/base';
import { deepestOn, type Subspace } from '@omoospace/core/model';
import { compareVersions, formatRoute, lineOf, type Route } from '@omoospace/core/names';
import { assertSound } from '@omoospace/core/profile';
import { areaOf, type OmoospaceConfig } from '@omoospace/core/scan';
import { isRead, kindOf } from '@omoospace/formats';
import { isSymlinkToSceneBeside } from '../search/symlinked-scene';
import { isAutosave } from '../resolve/autosaves';
import { FRAME } from '../resolve/patterns';
import type { ResolvedLink } from '../resolve/resolved';
import type { Scene } from '../subgraph/scenes';
import { reachedFrom, readSubgraph, type Subgraph } from '../subgraph/subgraph';
import { subspacesOf } from '../subgraph/subspaces';
import { type LoadedName, LoadedNames } from './loaded-file';
import { packageVersionsOf } from './package-versions';
import { isPast, type Pin, pinOn, pinsOf } from './pins';
import { type FileVersion, numbersOf, VersionFinder, type Versions } from './version-finder';

/** A scene's use of one version of a file. */
export interface OutdatedLink extends LoadedName, Versions {
  scene: Scene;
  /** The scene's. */
  sceneRoute: Route;
  /** All that lead there, such as the frames of a strip. */
  links: [ResolvedLink, ...ResolvedLink[]];
  /** `Assets: Crab` */
  name: string;
  /** The version that it should load. Unset if a pin holds it where it is. */
  wanted?: FileVersion;
  pin?: Pin;
  /** The pin on a file that a newer version would load. */
  heldBy?: Pin;
  /** All that hold for its scene. */
  pins: Pin[];
}

export interface VersionRequest {
  /** The version to go to, such as `v003`, in place of the newest. */
  to?: string;
  /** Also gives the links that pass this test and are up to date. */
  isWanted?: (link: ResolvedLink) => boolean;
}

/** The scenes that people work on: no old version, and none that was imported. */
export function newestScenesIn(graph: Subgraph, finder = new VersionFinder(graph)) {
  const config = graph.project.config as OmoospaceConfig;
  return ({ path }: Scene) =>
    areaOf(path, config) !== undefined &&
    !isAutosave(path) &&
    finder.isNewest(path) &&
    !isSymlinkToSceneBeside(graph, path);
}

export async function outdatedIn(
  graph: Subgraph,
  { to, isWanted }: VersionRequest = {},
): Promise<OutdatedLink[]> {
  const { project, scenes } = graph;
  const config = project.config as OmoospaceConfig;
  const finder = new VersionFinder(graph);
  const names = new LoadedNames(project, config);
  const isNewest = newestScenesIn(graph, finder);
  const versionsByFile = new Map<string, Versions>();
  const versionsOf = (link: ResolvedLink) =>
    cached(versionsByFile, `${link.target}\0${link.stored.shape}`, () => {
      const versions = finder.ofLink(link);
      return (
        (versions.others.length === 0 && packageVersionsOf(versions.own, names, config)) || versions
      );
    });
  const isBehind = (link: ResolvedLink) => {
    const { own, others } = versionsOf(link);
    return others.some(({ order }) => to !== undefined || compareVersions(order, own.order) > 0);
  };
  const lists = new Map<Scene['links'], ResolvedLink[][]>();
  const behind = scenes.current().flatMap((scene) => {
    const groups = cached(lists, scene.links, () => [
      ...groupBy(
        scene.links.filter((link) => isNeeded(link) && (isBehind(link) || isWanted?.(link))),
        keyOf,
      ).values(),
    ]);
    return groups.length > 0 && isNewest(scene) ? groups.map((links) => ({ scene, links })) : [];
  });
  if (behind.length === 0) return [];

  const { model, routeOf } = await subspacesOf(config);
  const named = new Map<string, LoadedName>();
  const uses = behind.flatMap(({ scene, links }): OutdatedLink | [] => {
    const [link] = links as [ResolvedLink];
    const versions = versionsOf(link);
    const { own } = versions;
    if (isOwnVersion(scene.path, versions)) return [];
    const { library, route } = cached(named, own.file, () => names.of(own.file));
    const sceneRoute = routeOf(scene.path) ?? names.of(scene.path).route;
    const subspace = deepestOn(model.tree, sceneRoute);
    assertSound(
      model.problems.filter(({ path }) => path !== model.profilePath && isAbove(path, subspace)),
    );
    const pins = pinsOf(subspace);
    const pin = pinOn(pins, { library, route });
    return {
      ...{ scene, sceneRoute, library, route, pin, pins, ...versions },
      links: links as OutdatedLink['links'],
      name: [library, formatRoute(route)].filter(Boolean).join(': '),
      wanted: wantedOf(versions, pin, to),
    };
  });

  const loadedWith = new Map<string, Promise<Set<string>>>();
  /** A newer set must not bring in a version of an asset that the shot has pinned. */
  const pinBrokenBy = async ({ own, pins }: OutdatedLink, { file }: FileVersion) => {
    const now = reachedFrom(graph, [own.file]);
    const then = await cached(loadedWith, file, async () =>
      reachedFrom(
        await readSubgraph(project, { folders: [], files: [file] }, { isReadOnly: true }),
        [file],
      ),
    );
    for (const path of then) {
      const pin = now.has(path) ? undefined : pinOn(pins, names.of(path));
      if (isPast(pin, finder.ofFile(path))) return pin;
    }
    return undefined;
  };
  for (const use of uses.filter(({ pins, own }) => pins.length > 0 && isRead(kindOf(own.file))))
    for (let pin; use.wanted && (pin = await pinBrokenBy(use, use.wanted));) {
      const others = use.others.slice(0, use.others.indexOf(use.wanted));
      use.wanted = wantedOf({ own: use.own, others }, undefined, to);
      use.heldBy = pin;
    }
  return uses;
}

/** A disabled node may keep an old version on purpose. */
const isNeeded = ({ role, target, stored, isForeign }: ResolvedLink) =>
  role === 'input' &&
  target !== undefined &&
  !stored.isOptional &&
  !isForeign &&
  !/^https?:/i.test(target);

const keyOf = ({ target = '', stored }: ResolvedLink) =>
  stored.shape === 'member' ? target.replace(FRAME, '#') : target;

/** A scene may load an earlier version of itself, or a file of the version folder that it lies in. */
function isOwnVersion(scene: string, { own, others }: Versions): boolean {
  const names = segmentsOf(own.file);
  const newest = segmentsOf(others.at(-1)?.file ?? '');
  const versioned = names
    .slice(0, names.findIndex((name, at) => name !== newest[at]) + 1)
    .join('/');
  return (
    lineOf(scene) === lineOf(own.file) ||
    (others.length > 0 && versioned !== '' && isWithin(scene, versioned))
  );
}

function wantedOf({ own, others }: Versions, pin: Pin | undefined, to: string | undefined) {
  const is = (version: string) => (each: FileVersion) =>
    compareVersions(each.numbers, numbersOf(version)) === 0;
  const allowed = others.filter((each) => !isPast(pin, each));
  if (to !== undefined) return is(to)(own) ? undefined : allowed.findLast(is(to));
  return allowed.findLast(({ order }) => compareVersions(order, own.order) > 0);
}

function isAbove(path: string, subspace: Subspace | undefined): boolean {
  return (
    subspace !== undefined && (subspace.profile?.path === path || isAbove(path, subspace.parent))
  );
}
