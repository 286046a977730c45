import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { baseName, isWithin, OmoospaceError, parentPath } from '@omoospace/core/base';
import { at } from '@omoospace/core/check';
import { type LayoutName, LAYOUTS, locatePlaces, type Places } from '@omoospace/core/layout';
import { type Entry, holdsWork, type Omoospace } from '@omoospace/core/model';
import {
  formatRoute,
  isProfileName,
  languageOf,
  leftover,
  MARKER_NAME,
  PROFILE_NAME,
  type Route,
} from '@omoospace/core/names';
import { erasedByLibrary, planIgnoringDotNames, type NxWorkspaceInfo } from '@omoospace/core/plan';
import { convertProfile, type Profile } from '@omoospace/core/profile';
import { readConfig } from '@omoospace/core/scan';
import type { Draft, Move } from '@omoospace/journal';
import type { BeforeAndAfter } from '../follow/follow-profile';
import { hideFromNx, writeActions } from '../follow/ignore-files';
import { Impact, type RelinkOptions } from '../impact/impact';
import { draftOf, followMoves, planOf, type Reorganisation, removeEmptied } from './reorganisation';

export interface ConvertRequest extends NxWorkspaceInfo, RelinkOptions {
  to: LayoutName;
}

export async function planConvert(
  omoospace: Omoospace,
  request: ConvertRequest,
): Promise<Reorganisation> {
  const { config, model } = omoospace;
  const layout = LAYOUTS[request.to];
  if (layout === config.layout)
    throw new OmoospaceError(
      'invalid-option',
      `The omoospace already has the ${layout.name} layout.`,
      'Give the other one to --to.',
    );
  const draft = draftOf(omoospace, config.places.sources);
  const places = locatePlaces(layout, {}, [...layout.mainFolders]);
  const moves = mainMoves(omoospace, draft, places, request);
  draft.move(moves);
  removeEmptied(
    draft,
    moves.map(({ from }) => parentPath(from)),
    (path) => path === places.contents,
  );

  const required = places.mainFolders.filter(
    ({ path, required }) => required || path === places.sources,
  );
  for (const { path } of required)
    if (!draft.follow(join(draft.root, path))) draft.write(`${path}/.gitkeep`, Buffer.alloc(0));
  // A marker keeps each folder a subspace, so the routes stay the same.
  for (const { entry, marked } of layout.marksSubspaces ? model.sources : []) {
    if (entry.folder?.state === 'listed' && !marked && entry.parts.length > 0)
      draft.write(`${draft.pathNow(entry.path)}/${MARKER_NAME}`, Buffer.alloc(0));
  }

  const { bytes, unsupported } = convertProfile(config.file, layout.name);
  draft.write(config.file.path, bytes);
  // The classic layout has no Chinese keys, and its library knows only one profile name.
  if (languageOf(config.file.path))
    draft.move([{ from: config.file.path, folder: '', name: PROFILE_NAME }]);
  assertSameProfile(omoospace, draft, request.to);
  writeActions(draft, planIgnoringDotNames(readConfig(draft, draft.root)));

  const notes = unsupported.map((field) => `NO HOME for ${field}.`);
  if (layout.name === 'classic')
    notes.push(...erasedByLibrary(config.profile).map(({ remark }) => `Warning: ${remark}`));
  const change = await followMoves(omoospace, draft, notes);
  const complete = hideFromNx(draft, places, request);
  const all = notes.concat(describeRoutes(change));
  return complete(
    await planOf(
      draft,
      `convert --to=${layout.name}`,
      all,
      new Impact(omoospace, { ...request, isExplicit: true }),
    ),
  );
}

function mainMoves(
  { config }: Omoospace,
  draft: Draft,
  places: Places,
  { workspaceRoot, withoutNx }: NxWorkspaceInfo,
): Move[] {
  const old = config.places;
  const moves = (['sources', 'contents', 'imports'] as const)
    .filter((key) => old[key] && old[key] !== places[key] && draft.itemAt(old[key]))
    .map((key) => ({
      from: old[key],
      folder: parentPath(places[key]),
      name: baseName(places[key]),
    }));
  if (old.sources !== '') return moves;

  if (config.root === workspaceRoot && !withoutNx)
    throw new OmoospaceError(
      'invalid-option',
      "The sources lie in the workspace's root, among Nx's own files.",
      'Move them into a folder named Subspaces first.',
    );
  const others = [old.contents, old.references, old.staged, places.imports];
  const sources = draft
    .namesIn('')
    .filter(
      (name) => !isProfileName(name) && !leftover.litter.test(name) && name !== 'node_modules',
    )
    .filter((name) => !others.some((other) => isWithin(other, name)) && !isRootFile(name));
  return [...moves, ...sources.map((name) => ({ from: name, folder: places.sources, name }))];
}

function isRootFile(name: string): boolean {
  return /^((readme|licen[cs]e)(\.[\w-]+)*|project\.json|package\.json)$/i.test(name);
}

/** Reads the new profile back, since a conversion must drop nothing. */
function assertSameProfile({ config }: Omoospace, draft: Draft, to: LayoutName): void {
  const now = readConfig(draft, draft.root);
  const shared = ({ description, creators, softwares, works, packages }: Profile): unknown =>
    JSON.parse(
      JSON.stringify([
        description,
        creators,
        softwares.map(({ plugins, ...rest }) => rest),
        works.map(({ contributions, ...rest }) => rest),
        packages,
      ]),
    );
  const problem = now.file.problems.find(({ doubtful }) => !doubtful)?.message;
  if (
    !problem &&
    now.layout.name === to &&
    isDeepStrictEqual(shared(config.profile), shared(now.profile))
  )
    return;
  throw new OmoospaceError(
    'invalid-profile',
    `${config.file.path} would not say the same in the ${to} layout${to === 'lean' ? ', which lists entries by name' : ''}.`,
    problem ?? 'Take out the keys that mix the two layouts first.',
  );
}

function describeRoutes({ before, after, pathNow, routeNow }: BeforeAndAfter): string[] {
  const filesOf = ({ model }: Omoospace) =>
    model.sources.filter(({ entry }) => entry.kind !== 'folder' && holdsWork(entry));
  const line = (entry: Entry, ...routes: [Route, Route]) => {
    const [old, fresh] = routes.map((route) => formatRoute(route) || '(none)');
    return old === fresh ? [] : `ROUTE ${old} -> ${fresh} (${at(entry).sequence ?? entry.path})`;
  };
  const known = new Set(filesOf(before).map(({ entry }) => pathNow(entry.path)));
  return [
    ...filesOf(before).flatMap(({ entry, route }) =>
      line(entry, route, routeNow(entry.path) ?? []),
    ),
    // Files that the lean profile had ignored.
    ...filesOf(after).flatMap(({ entry, route }) =>
      known.has(entry.path) ? [] : line(entry, [], route),
    ),
  ];
}
