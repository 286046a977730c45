import {
  baseName,
  childPath,
  groupBy,
  OmoospaceError,
  parentPath,
  pathWithin,
} from '@omoospace/core/base';
import { everyEntry, type Omoospace, type Source, subspaceAt } from '@omoospace/core/model';
import {
  formatRoute,
  isMarkerName,
  isMeaningful,
  isSameRoute,
  MARKER_NAME,
  PROXY_FOLDER,
  startsWith,
  withoutVoid,
  wordsOf,
} from '@omoospace/core/names';
import {
  subspaceFolderOf,
  type NewSubspace,
  newSubspaces,
  type SubspaceRequest,
  updateProfile,
} from '@omoospace/core/plan';
import { tryReadFile } from '@omoospace/core/profile';
import type { Draft } from '@omoospace/journal';
import { Impact, type RelinkOptions } from '../impact/impact';
import { companionMoves, type WithCompanions } from './companion-moves';
import { movesOf, nameOnRoute } from './entry-moves';
import { toolFilesIn, sourcesWithAutosaves } from './followers';
import {
  assertRoutes,
  draftOf,
  followMoves,
  planOf,
  type Reorganisation,
  removeEmptied,
} from './reorganisation';

export interface CollectRequest extends SubspaceRequest, RelinkOptions {
  /** Drops from each name the prefix that the new folder now supplies. */
  stripPrefix?: boolean;
}

/** Gives subspaces a folder each, and moves into it the siblings whose routes start with its own. */
export async function planCollect(
  omoospace: Omoospace,
  request: CollectRequest,
): Promise<Reorganisation> {
  const { model } = omoospace;
  if (request.kind === 'profile')
    throw new OmoospaceError(
      'invalid-option',
      '--collect needs a folder to collect into.',
      'Leave out --kind=profile.',
    );
  const draft = draftOf(omoospace, model.places.sources);
  const sources = sourcesWithAutosaves(omoospace);
  const byPath = new Map(sources.map((source) => [source.entry.path, source]));
  const inFolder = groupBy(sources, ({ entry }) => parentPath(entry.path));
  const withCompanions = companionMoves(draft, everyEntry(model));
  const notes: string[] = [];

  const wanted = newSubspaces(omoospace, request).map((each) => {
    const subspace = subspaceAt(model.tree, each.route);
    // `Heart_v001` and `Heart_Backup` have the route too, but must not become the subspace's folder.
    const folders = subspace?.folders.filter(({ stem }) => wordsOf(stem).every(isMeaningful)) ?? [];
    return {
      ...each,
      path: (subspace && subspaceFolderOf(model, { ...subspace, folders })) ?? each.path,
    };
  });
  // The longest route first, so that `Heart_Valve` takes its own before `Heart` takes the rest.
  for (const subspace of wanted.toSorted((a, b) => b.route.length - a.route.length)) {
    const parent = parentPath(subspace.path);
    const kept = toolFilesIn(omoospace.config, parent).flatMap(
      ({ path }) => byPath.get(path) ?? [],
    );
    const siblings = [...new Set([...(inFolder.get(parent) ?? []), ...kept])].filter(
      ({ entry, route }) =>
        startsWith(route, subspace.route) &&
        entry.role !== 'fixed' &&
        entry.owner === undefined &&
        entry.path !== subspace.path &&
        draft.pathNow(entry.path) === entry.path,
    );
    if (siblings.length === 0)
      notes.push(
        `Nothing beside ${subspace.path} has a route that starts with ${formatRoute(subspace.route)}.`,
      );
    collect(omoospace, withCompanions, draft, subspace, siblings, request);
  }

  assertRoutes(await followMoves(omoospace, draft, notes), (route) => route);
  return planOf(
    draft,
    `subspace ${request.names.join(',')} --collect`,
    notes,
    new Impact(omoospace, { ...request, isExplicit: true }),
  );
}

function collect(
  { model: { layout } }: Omoospace,
  withCompanions: WithCompanions,
  draft: Draft,
  { route: within, path, text }: NewSubspace,
  siblings: readonly Source[],
  request: CollectRequest,
): void {
  draft.makeFolder(path);
  const isMarked = draft.namesIn(path).some(isMarkerName);
  // The subspace's profile becomes the marker, since a new marker would hide it.
  const profile = siblings.find(
    ({ entry, route }) => !isMarked && entry.role === 'profile' && isSameRoute(route, within),
  );
  const moves = withCompanions(
    siblings.flatMap((source) => {
      const { entry, route } = source;
      const length = request.stripPrefix
        ? Math.max(1, route.length - within.length)
        : withoutVoid(entry.parts, layout).length;
      const name =
        source === profile ? MARKER_NAME : nameOnRoute(entry, { within, route, length }, layout);
      const toolFolder = pathWithin(parentPath(entry.path), parentPath(path));
      const children = entry.kind === 'folder' ? [] : entry.children;
      return [
        ...movesOf(entry, name ?? entry.name, childPath(path, toolFolder)),
        ...children.flatMap((child) =>
          movesOf(child, nameOnRoute(child, { within, route, length }, layout) ?? child.name),
        ),
      ];
    }),
  );
  draft.move(moves);
  removeEmptied(
    draft,
    moves.map(({ from }) => parentPath(from)),
    (each) => !PROXY_FOLDER.test(baseName(each)),
  );

  const marker = `${path}/${MARKER_NAME}`;
  const isDescribed = (request.title ?? request.description) !== undefined;
  if (draft.itemAt(marker) && isDescribed)
    draft.write(
      marker,
      updateProfile(tryReadFile(draft, draft.root, marker), formatRoute(within), request).bytes,
    );
  else if (!isMarked && !profile && (layout.marksSubspaces || isDescribed))
    draft.write(marker, Buffer.from(text));
  if (draft.namesIn(path).length === 0) draft.write(`${path}/.gitkeep`, Buffer.alloc(0));
}
