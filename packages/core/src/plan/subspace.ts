import { OmoospaceError } from '../error';
import type { Model } from '../model/model';
import { deepestOn, type Subspace, subspacesIn } from '../model/subspaces';
import { MARKER_NAME } from '../names/profile-names';
import { expandRange } from '../names/range';
import { typedParts, usableName } from '../names/typed-name';
import type { Omoospace } from '../omoospace';
import { childPath, fold } from '../paths';
import { writeYaml } from '../profile/edit';
import { extendRoute, formatRoute, type Route, VOID } from '../routes/route';
import { assertReadable, homeOf, parentSubspace } from './parent';
import { type Action, create, type Plan } from './plan';

export interface SubspaceRequest {
  /** Names or ranges. */
  names: readonly string[];
  /** A route. */
  parent?: string;
  step?: number;
  description?: string;
}

export function planSubspaces(omoospace: Omoospace, request: SubspaceRequest): Plan {
  const { model, ground } = omoospace;
  const { layout } = model;
  assertReadable(omoospace, model.places.sources);
  const parent = parentSubspace(model, request.parent);
  const known = new Map(
    subspacesIn(model.tree).map((each) => [fold(formatRoute(each.route)), each]),
  );

  const actions = request.names
    .flatMap((name) => expandRange(name, request.step))
    .flatMap((typed): Action[] => {
      const route = extendRoute(parent.route, typedParts(typed, layout.style), layout);
      assertNew(route, known);
      const { folder, name } = placeFor(model, parent, route);
      const path = childPath(folder, usableName(name));
      const profile = writeYaml({ name: typed.trim(), description: request.description });
      const needsMarker = layout.marksSubspaces || request.description !== undefined;
      return [
        { kind: 'make-folder', path },
        ...(needsMarker ? [create(`${path}/${MARKER_NAME}`, profile)] : []),
      ];
    });
  return { root: ground.root, actions, notes: [] };
}

function assertNew(route: Route, known: ReadonlyMap<string, Subspace>): void {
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
    const [folder] = length === route.length ? (twin?.folders ?? []) : [];
    if (folder)
      throw new OmoospaceError(
        'exists',
        `The subspace ${written} already exists, at ${folder.path}.`,
        'Choose another name.',
      );
  }
}

/** The deepest folder on the route, and the name that supplies the rest of the route from there. */
function placeFor(model: Model, parent: Subspace, route: Route): { folder: string; name: string } {
  const { layout, tree, places } = model;
  const isHoisted =
    layout.hoistsVoid && route[0] === VOID && parent !== tree && parent.route[0] !== VOID;
  // `Void` under `SQ010` has the route Void_SQ010, and still belongs in the folder of SQ010.
  const start = isHoisted ? parent : deepestOn(tree, route.slice(0, -1));
  for (let holder: Subspace | undefined = start; holder; holder = holder.parent) {
    const folder = homeOf(model, holder);
    const rest = isHoisted
      ? [VOID, ...route.slice(holder.route.length + 1)]
      : route.slice(holder.route.length);
    const fits = formatRoute(extendRoute(holder.route, rest, layout)) === formatRoute(route);
    if (folder !== undefined && fits) return { folder, name: formatRoute(rest) };
  }
  return { folder: places.sources, name: formatRoute(route) };
}
