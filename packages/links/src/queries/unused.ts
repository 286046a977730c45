import {
  baseName,
  compareText,
  confinedPath,
  fold,
  isWithin,
  parentPath,
} from '@omoospace/core/base/paths';
import { at } from '@omoospace/core/check/finding/rule';
import { type Entry, flatten, holdsWork, pathsOf } from '@omoospace/core/model/entries';
import { findSubspace } from '@omoospace/core/model/find-subspace';
import { type Omoospace, readOmoospace } from '@omoospace/core/model/omoospace';
import { startsWith } from '@omoospace/core/names/route';
import { ItemFinder } from '@omoospace/core/scan/items';
import { itemBase } from '@omoospace/core/scan/survey';
import { type Graph, loadedBy, type Scope } from '../graph/graph';

/** The contents in the scope that no version of any scene loads, no work lists and no package holds. */
export async function unusedIn(graph: Graph, scope: Scope): Promise<string[]> {
  const omoospace = await readOmoospace(graph.home.root, graph.home.disk);
  const { contents } = omoospace.model;
  const isAsked = (path: string) =>
    [...scope.folders, ...scope.files].some((each) => isWithin(path, each));
  const ownerOf = new Map(contents.map(({ entry }) => [entry.path, entry.path]));
  const contentAt = (path: string): string | undefined =>
    ownerOf.get(path) ?? (path.includes('/') ? contentAt(parentPath(path)) : undefined);

  const [needed, names] = [new Set(declaredIn(omoospace)), new Set<string>()];
  for (const { path, links } of graph.scenes.all()) {
    // A model's folder is not in use just because its parts load each other.
    const own = contentAt(path);
    for (const file of loadedBy(links)) if (!own || contentAt(file) !== own) needed.add(file);
    // A link that is broken or unsettled may well mean the file of that name.
    for (const { role, files, stored } of links)
      if (role === 'input' && files.length === 0) names.add(outlineOf(baseName(stored.path)));
  }
  const holders = new Set([...needed].flatMap(foldersAbove));
  const isNeeded = (entry: Entry) =>
    holders.has(entry.path) ||
    pathsOf(entry).some((path) => needed.has(path)) ||
    foldersAbove(entry.path).some((folder) => needed.has(folder)) ||
    flatten([entry]).some((each) => holdsWork(each) && names.has(outlineOf(each.name)));
  return contents
    .filter(({ entry }) => isAsked(entry.path) && !isNeeded(entry))
    .map(({ entry }) => at(entry).sequence ?? entry.path)
    .sort(compareText);
}

/** A name without a frame's number or token. */
const outlineOf = (name: string) =>
  fold(name).replace(/(\d{3,}|#+|%\d*d|\$\{?f\d?\}?|<[^<>]+>)(?=(\.[a-z]\w*)+$)/, '#');

function foldersAbove(path: string): string[] {
  return path.includes('/') ? [parentPath(path), ...foldersAbove(parentPath(path))] : [];
}

/** What the profile's works and packages name. */
function declaredIn({ ground, model }: Omoospace): string[] {
  const finder = new ItemFinder(ground.disk, ground.root);
  return model.listed.flatMap((listed) => {
    const path =
      listed.kind === 'item' ? confinedPath(listed.text, itemBase(listed, ground)) : undefined;
    if (path !== undefined) return [...finder.matches(path)];
    const subspace = listed.kind === 'subspace' ? findSubspace(model, listed.text) : undefined;
    return model.contents
      .filter(({ source, route }) => subspace && startsWith(source?.route ?? route, subspace.route))
      .map(({ entry }) => entry.path);
  });
}
