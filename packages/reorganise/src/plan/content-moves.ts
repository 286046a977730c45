import { parentPath } from '@omoospace/core/base';
import { type Entry, flatten, type Model, pathsOf, sidecarsOf } from '@omoospace/core/model';
import {
  extendRoute,
  formatOf,
  GEOMETRY_FORMATS,
  IMAGE_FORMATS,
  isKnownType,
  MODEL_PART_FORMATS,
  type Route,
  splitExtension,
} from '@omoospace/core/names';
import type { Use } from '@omoospace/graph';
import type { Draft, Move } from '@omoospace/journal';
import { isRelative } from '../impact/broken-use';
import { companionMoves } from './companion-moves';
import { movesOf, nameOnRoute } from './entry-moves';
import type { MoveBlockers } from './move-blockers';

type RouteMapper = (route: Route) => Route;

const renamedIn = ({ contents }: Model, newRouteOf: RouteMapper) =>
  contents.filter(({ route }) => newRouteOf(route) !== route).map(({ entry }) => entry);
const formatAt = (path: string) => formatOf(splitExtension(path)[1]);

/** The renames of each content with the route, and of the files in or beside it that have the route too. */
export function contentMoves(
  model: Model,
  draft: Draft,
  blockers: MoveBlockers,
  newRouteOf: RouteMapper,
): Move[] {
  const { layout, typeFolders, contentEntries } = model;
  const renamed = renamedIn(model, newRouteOf);
  const loose = new Set(typeFolders.flatMap(({ entry }) => entry.children));
  // A model that could not be searched may load any image beside it.
  const unsearched = new Set(blockers.impact.unsearched);
  const closed = new Set(
    renamed.flatMap(({ path }) => (unsearched.has(path) ? parentPath(path) : [])),
  );
  const mayBeLoaded = ({ path, extension }: Entry) =>
    closed.has(parentPath(path)) && IMAGE_FORMATS.has(formatOf(extension));
  const entries = new Set([
    ...typeFolders.map(({ entry }) => entry).filter(({ stem }) => !isKnownType(stem)),
    ...renamed.filter((entry) => !mayBeLoaded(entry)).flatMap(withoutModelParts),
    ...sidecarsOf(renamed.flatMap(pathsOf), contentEntries),
    ...contentEntries.filter((entry) => entry.role === 'autosave' && loose.has(entry)),
  ]);
  const withCompanions = companionMoves(draft, contentEntries);
  const moves = [...entries].flatMap((entry) => {
    const old = extendRoute([], entry.parts, layout);
    const route = newRouteOf(old);
    if (route === old || entry.role === 'fixed' || entry.owner) return [];
    if (pathsOf(entry).some((path) => blockers.has(path))) return [];
    const name = nameOnRoute(entry, { within: [], route, length: route.length }, layout);
    return name ? movesOf(entry, name) : [];
  });
  return withCompanions(moves).filter(({ from }) => !blockers.has(from));
}

/** A model loads its materials, buffers and textures by name, so those are not renamed. */
function withoutModelParts(content: Entry): Entry[] {
  const entries = flatten([content]);
  const formats = entries.map(({ extension }) => formatOf(extension));
  const hasModel = formats.some((format) => GEOMETRY_FORMATS.has(format));
  return entries.filter((_, index) => {
    const format = formats[index] ?? '';
    return !MODEL_PART_FORMATS.has(format) && !(hasModel && IMAGE_FORMATS.has(format));
  });
}

/** Whether a use lies within one of the renamed contents: a folder, or a loose file with what it loads. */
export function withinOneContent(model: Model, newRouteOf: RouteMapper): (use: Use) => boolean {
  const renamed = renamedIn(model, newRouteOf);
  const contentByPath = new Map<string, Entry>();
  for (const content of [...renamed, ...sidecarsOf(renamed.flatMap(pathsOf), model.contentEntries)])
    for (const path of flatten([content]).flatMap(pathsOf)) contentByPath.set(path, content);
  const isPart = (path: string) =>
    [IMAGE_FORMATS, MODEL_PART_FORMATS].some((each) => each.has(formatAt(path)));
  return (use) => {
    const { by, target } = use;
    const owningContent = contentByPath.get(by);
    if (!isRelative(use) || !owningContent) return false;
    return (
      owningContent === contentByPath.get(target) ||
      (isPart(target) && (!owningContent.owner || isPart(by)))
    );
  };
}
