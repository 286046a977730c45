import { OmoospaceError } from '../error';
import { picomatch } from '../libraries';
import { holdsWork, pathsOf, sidecarsOf } from '../model/entries';
import { requireSubspace } from '../model/find-subspace';
import { everyEntry } from '../model/model';
import type { Omoospace } from '../omoospace';
import { confinedPath, isWithin } from '../paths';
import type { PackageDeclaration } from '../profile/profile';
import { startsWith } from '../routes/route';
import { foldersIn } from '../scan/folder';
import { ItemFinder } from '../scan/items';
import { suggestChoice } from '../spelling';

/** A path that a declaration asks for. */
export interface Wanted {
  path: string;
  /** Whether it was written out. What is, is packed even if it looks like an autosave. */
  byName: boolean;
}

/** The files and folders that a package's items, works and subspaces stand for. */
export function wantedBy(omoospace: Omoospace, declaration: PackageDeclaration): Wanted[] {
  const { ground, model } = omoospace;
  const finder = new ItemFinder(ground.disk, ground.root);
  const owner = `The package ${declaration.name}`;

  /** A search that passed over a folder would give a package that only looks whole. */
  const assertAllListed = (top: string) => {
    const folder = foldersIn(model.top).find(({ path, failure }) => failure && isWithin(path, top));
    if (folder)
      throw new OmoospaceError(
        'unreadable',
        `${owner} may have files in ${folder.path}, which cannot be read:`,
        `${folder.failure}.`,
      );
  };

  const ofItem = (item: string, base: string): Wanted[] => {
    const path = confinedPath(item, base);
    if (path === undefined)
      throw new OmoospaceError(
        'outside',
        `${owner} lists ${item}, which is outside the omoospace.`,
        'Give a relative path inside it.',
      );
    const { staged } = model.places;
    if (!finder.isLiteral(path)) assertAllListed(picomatch().scan(path).base);
    const matches = [...finder.matches(path)].filter(
      (match) => isWithin(path, staged) || !isWithin(match, staged),
    );
    if (matches.length > 0)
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
        (holdsWork(source.entry) || source.entry.role === 'profile'),
    );
    const contents = model.contents.filter((content) =>
      startsWith(content.source?.route ?? content.route, route),
    );
    const entries = [...sources, ...contents].map(({ entry }) => entry);
    return [...entries, ...sidecarsOf(entries, everyEntry(model))]
      .flatMap(pathsOf)
      .map((path) => ({ path, byName: false }));
  };

  return [
    ...declaration.items.flatMap((item) => ofItem(item, '')),
    ...declaration.works.flatMap(ofWork),
    ...declaration.subspaces.flatMap(ofSubspace),
  ];
}
