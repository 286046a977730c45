import { OmoospaceError } from '../base/error';
import { childPath, fold } from '../base/paths';
import type { Model } from '../model/model';
import type { Omoospace } from '../model/omoospace';
import {
  deepestOn,
  isUnmarkedFolder,
  type Subspace,
  subspaceAt,
  subspacesIn,
} from '../model/subspaces';
import { MARKER_NAME } from '../names/profile-names';
import { expandRange } from '../names/range';
import { extendRoute, formatRoute, type Route, VOID } from '../names/route';
import { typedParts, usableName } from '../names/typed-name';
import { writeYaml } from '../profile/edit';
import { assertReadable, subspaceFolderOf, parentSubspace } from './parent';
import { create, type Plan } from './plan';
import { withGitKeepsIgnored } from './python-library';
import { seriesFinder } from './series';
import { profilesByRoute, updateProfile } from './subspace-profile';

export interface SubspaceRequest {
  /** Names or ranges. */
  names: readonly string[];
  /** A route. */
  parent?: string;
  step?: number;
  /** `directory` makes a folder. `profile` only describes the subspace, in a file beside its sources. */
  kind?: 'directory' | 'profile';
  /** The `name` in its profile. The default is the name as it was typed. */
  title?: string;
  description?: string;
}

/** Where a requested subspace would go, and the text of its profile. */
export interface NewSubspace {
  route: Route;
  path: string;
  text: string;
}

export function newSubspaces(omoospace: Omoospace, request: SubspaceRequest): NewSubspace[] {
  const { model } = omoospace;
  const { layout } = model;
  assertReadable(omoospace, model.places.sources);
  const parent = parentSubspace(model, request.parent);
  const known = subspacesByFold(model);
  const placeInSeries = seriesFinder(known.values());
  return request.names
    .flatMap((name) => expandRange(name, request.step))
    .map((typed) => {
      const route = extendRoute(parent.route, typedParts(typed, layout.style), layout);
      assertNoTwin(route, known);
      const { folder, name } = placeInSeries(route) ?? placeFor(model, parent, route);
      const text = writeYaml({
        name: request.title ?? typed.trim(),
        description: request.description,
      });
      return { route, path: childPath(folder, usableName(name)), text };
    });
}

export function planSubspaces(omoospace: Omoospace, request: SubspaceRequest): Plan {
  const { model, config } = omoospace;
  const unmarked = new Set(model.sources.filter(isUnmarkedFolder).map(({ entry }) => entry.path));
  const { layout } = model;
  const plan: Plan = { root: config.root, actions: [], notes: [] };
  const { title, description } = request;
  const profiles = profilesByRoute(model);

  for (const { route, path, text } of newSubspaces(omoospace, request)) {
    const written = formatRoute(route);
    const subspace = subspaceAt(model.tree, route);
    if (request.kind === 'profile') {
      const saved = profiles.get(written);
      if (saved) plan.actions.push(updateProfile(saved, written, request));
      else {
        // A lean or Void subspace may have a folder without a marker. The profile then goes in that
        // folder.
        const folder = subspace && subspaceFolderOf(model, subspace);
        plan.actions.push(
          create(folder ? `${folder}/${MARKER_NAME}` : `${path}.${MARKER_NAME}`, text),
        );
      }
      if (!subspace)
        plan.notes.push(
          `No file has the route ${written} yet, so "check" warns of its profile until one does.`,
        );
      continue;
    }

    const [taken] = subspace?.folders ?? [];
    if (taken)
      throw new OmoospaceError(
        'exists',
        `The subspace ${written} already exists, at ${taken.path}.`,
        'Choose another name.',
      );
    if (unmarked.has(path))
      throw new OmoospaceError(
        'exists',
        `${path} already exists, and is no subspace.`,
        `To make it one, save an empty ${MARKER_NAME} in it.`,
      );
    plan.actions.push({ kind: 'make-folder', path });
    if (layout.marksSubspaces || (title ?? description) !== undefined)
      plan.actions.push(create(`${path}/${MARKER_NAME}`, text));
  }
  return { ...plan, actions: withGitKeepsIgnored(config, plan.actions) };
}

export function subspacesByFold({ tree }: Model): Map<string, Subspace> {
  return new Map(subspacesIn(tree).map((each) => [fold(formatRoute(each.route)), each]));
}

export function assertNoTwin(route: Route, known: ReadonlyMap<string, Subspace>): void {
  for (let length = 1; length <= route.length; length++) {
    const written = formatRoute(route.slice(0, length));
    const twin = known.get(fold(written));
    if (twin && formatRoute(twin.route) !== written) {
      throw new OmoospaceError(
        'exists',
        `${written} differs only in case from the subspace ${formatRoute(twin.route)}.`,
        'Use that spelling, or another name.',
      );
    }
  }
}

/** The deepest folder on the route, and the name that supplies the rest of the route from there. */
export function placeFor(
  model: Model,
  parent: Subspace,
  route: Route,
): { folder: string; name: string } {
  const { layout, tree, places } = model;
  const isHoisted =
    layout.hoistsVoid && route[0] === VOID && parent !== tree && parent.route[0] !== VOID;
  // `Void` under `SQ010` has the route Void_SQ010, and still belongs in the folder of SQ010.
  const start = isHoisted ? parent : deepestOn(tree, route.slice(0, -1));
  for (let holder: Subspace | undefined = start; holder; holder = holder.parent) {
    const folder = subspaceFolderOf(model, holder);
    const rest = isHoisted
      ? [VOID, ...route.slice(holder.route.length + 1)]
      : route.slice(holder.route.length);
    const fits = formatRoute(extendRoute(holder.route, rest, layout)) === formatRoute(route);
    if (folder !== undefined && fits) return { folder, name: formatRoute(rest) };
  }
  return { folder: places.sources, name: formatRoute(route) };
}
