import { join } from 'node:path';
import {
  baseName,
  childPath,
  confinedPath,
  isWithin,
  OmoospaceError,
  parentPath,
  picomatch,
  suggestChoice,
} from '@omoospace/core/base';
import { OWN_FOLDER } from '@omoospace/core/disk';
import {
  everyEntry,
  type Omoospace,
  pathsOf,
  requireSubspace,
  sidecarsOf,
} from '@omoospace/core/model';
import {
  extendRoute,
  nameInCloud,
  partsOf,
  readFileName,
  type Route,
  startsWith,
} from '@omoospace/core/names';
import { CUT_PATH, IDS_PATH, type PackageDeclaration } from '@omoospace/core/profile';
import { areaOf, foldersIn, ItemFinder, type Units } from '@omoospace/core/scan';
import { listSent } from '../package/sent';
import { type LeftOutFilter } from './left-out';

/** A path that a declaration asks for. */
export interface RequestedPath {
  path: string;
  /** Whether an item names it literally. It is then packed even if it looks like an autosave. */
  byName: boolean;
  /** Set for a file that a scene loads, which is packed even from a linked library. */
  isLoaded?: boolean;
}

/** The files and folders that a package's items, works and subspaces stand for. */
export function requestedPathsOf(
  omoospace: Omoospace,
  declaration: PackageDeclaration,
  whyLeftOut: LeftOutFilter,
  units: Units,
): RequestedPath[] {
  const { config, model } = omoospace;
  const finder = new ItemFinder(config.disk, config.root, {
    isClosed: (path) => (whyLeftOut(path, true) ?? units.at(path)) !== undefined,
    nameOf: (name) => nameInCloud(name) ?? name,
  });
  const owner = `The package ${declaration.name}`;

  /** A search that skipped an unreadable folder would give a package that only looks complete. */
  const assertAllListed = (top: string) => {
    const folder = foldersIn(model.top).find(({ path, failure }) => failure && isWithin(path, top));
    if (folder)
      throw new OmoospaceError(
        'unreadable',
        `${owner} may have files in ${folder.path}, which cannot be read:`,
        `${folder.failure}.`,
      );
  };

  const ofItem = (item: string, base: string): RequestedPath[] => {
    const path = confinedPath(item, base);
    if (path === undefined)
      throw new OmoospaceError(
        'outside',
        `${owner} lists ${item}, which is outside the omoospace.`,
        'Give a relative path inside it.',
      );
    const isLiteral = finder.isLiteral(path);
    if (!isLiteral) assertAllListed(picomatch().scan(path).base);
    const matches = [...finder.matches(path)];
    const isPackable = (match: string) =>
      !whyLeftOut(match, config.disk.follow(join(config.root, match)) === 'folder') &&
      baseName(match) !== '.gitkeep';
    if (isLiteral || matches.some(isPackable))
      return matches.map((match) => ({
        path: match,
        byName: match.normalize() === path.normalize(),
      }));
    const meant = finder.suggest(path);
    const remedy = meant
      ? `Did you mean ${meant}?`
      : `Restore it, or remove it from ${model.profilePath}.`;
    throw new OmoospaceError('not-found', `${owner} lists ${item}, which does not exist.`, remedy);
  };

  const ofWork = (name: string) => {
    const { works } = model.profile;
    const work = works.find((each) => each.name === name);
    if (work) return work.items.flatMap((item) => ofItem(item, model.places.contents));
    const remedy =
      works.length > 0
        ? suggestChoice(
            name,
            works.map((each) => each.name),
          )
        : 'Add it under "works".';
    throw new OmoospaceError(
      'not-found',
      `${owner} lists the work ${name}, which the profile does not have.`,
      remedy,
    );
  };

  const ofSubspace = (typed: string) => {
    for (const place of [model.places.sources, model.places.contents]) assertAllListed(place);
    const { route } = requireSubspace(model, typed);
    const sources = model.sources.filter(
      (source) =>
        startsWith(source.route, route) &&
        !startsWith(source.within, route) &&
        source.entry.role !== 'fixed' &&
        source.entry.owner === undefined,
    );
    const contents = model.contents.filter((content) =>
      startsWith(content.source?.route ?? content.route, route),
    );
    const entries = [...sources, ...contents].map(({ entry }) => entry);
    // Such as `xgen`, which serves the scenes beside it.
    const sceneFolders = new Set(
      sources.map(({ entry }) => entry.kind === 'file' && parentPath(entry.path)),
    );
    const shared = model.sources
      .map(({ entry }) => entry)
      .filter(
        ({ role, unit, path }) => unit && role === 'fixed' && sceneFolders.has(parentPath(path)),
      );
    return [...entries, ...shared]
      .flatMap(pathsOf)
      .concat(placeholdersOn(omoospace, route))
      .map((path) => ({ path, byName: false }));
  };

  const wanted = [
    ...declaration.items.flatMap((item) => ofItem(item, '')),
    ...declaration.works.flatMap(ofWork),
    ...declaration.subspaces.flatMap(ofSubspace),
  ];
  if (wanted.some(({ path }) => path === '') && !declaration.as)
    wanted.push(...recordsOf(omoospace, declaration));
  const companions = sidecarsOf(
    wanted.map(({ path }) => path),
    everyEntry(model),
  );
  return wanted.concat(companions.map(({ path }) => ({ path, byName: false })));
}

/** An archive keeps what we know of the omoospace, and no cache, journal or trash. */
function recordsOf(
  { config: { disk, root }, model }: Omoospace,
  { name }: PackageDeclaration,
): RequestedPath[] {
  // Its own record would make each archive differ from the one before.
  const sent = listSent(disk, root).flatMap(({ path, label }) =>
    label.startsWith(`${name}-`) ? [] : path,
  );
  return [
    CUT_PATH,
    IDS_PATH,
    model.settings.baseline,
    `${OWN_FOLDER}/imports`,
    `${OWN_FOLDER}/built`,
    ...sent,
  ]
    .filter((path) => disk.follow(join(root, path)))
    .map((path) => ({ path, byName: true }));
}

/** The scan skips cloud placeholders, though their files may belong to the subspace. */
function placeholdersOn({ config, model }: Omoospace, route: Route): string[] {
  const { layout } = model;
  const routes = new Map(model.sources.map(({ entry, route: own }) => [entry.path, own]));
  return foldersIn(model.top)
    .filter(({ path, state }) => state === 'listed' && areaOf(path, config))
    .flatMap(({ path }) =>
      config.disk.list(join(config.root, path)).files.flatMap((name) => {
        const inCloud = nameInCloud(name);
        if (inCloud === undefined) return [];
        const parts = partsOf(readFileName(inCloud).stem, layout.style);
        const own = extendRoute(routes.get(path) ?? [], parts, layout);
        return startsWith(own, route) ? childPath(path, name) : [];
      }),
    );
}
