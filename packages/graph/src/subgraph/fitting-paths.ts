import { baseName, childPath, fold, groupBy, parentPath } from '@omoospace/core/base';
import type { Format } from '@omoospace/formats';
import { startingWith } from '../resolve/finder';
import { FRAME, patternOf } from '../resolve/patterns';
import type { ResolvedLink } from '../resolve/resolved';
import { tokensOf } from '../resolve/resolver';
import type { Subgraph } from './subgraph';
import { type Walk, walkFiles } from './walk';

/** The places in the omoospace that fit a link which leads nowhere, each spelt as its `target` would be. */
export type Fitting = (link: ResolvedLink, format: Format) => string[];

/** What stays of a name when `fix` or a person tidies it: `blood cells.png` is `BloodCells.png`. */
const lettersOf = (name: string) => fold(name).replace(/[\s_-]/g, '');

/** The frames of a strip lie in one folder, so they are looked for together. */
const patternFor = (name: string, { stored }: ResolvedLink, format: Format) =>
  patternOf(name, tokensOf(stored, format), stored.shape === 'member' ? 'numbered' : stored.shape);

/** What a link would load if its target were `path`. */
export function filesAt(
  { project, resolver }: Subgraph,
  path: string,
  link: ResolvedLink,
  format: Format,
): string[] {
  const { finder } = resolver;
  const folder = finder.at(project.fullOf(parentPath(path)));
  const name = baseName(path);
  const pattern = patternOf(name, tokensOf(link.stored, format), link.stored.shape);
  return folder
    ? finder.within(folder, pattern ?? name).map(({ full }) => project.pathOf(full))
    : [];
}

export async function fittingIn({ project, walked }: Subgraph): Promise<Fitting> {
  const files = filesOf(walked.reach === 'all' ? walked : await walkFiles(project, [''], 'work'));
  const byLetters = groupBy(files, ({ name }) => lettersOf(name));
  let byName: { names: string[]; files: Map<string, typeof files> } | undefined;
  const known = new Map<string, Map<string | undefined, string[]>>();

  const search: Fitting = (link, format) => {
    const name = baseName(link.target ?? '');
    const pattern = patternFor(name, link, format);
    if (!pattern) {
      const isFolder = link.stored.shape === 'folder';
      const alike = (byLetters.get(lettersOf(name)) ?? []).filter(
        (each) => each.isFolder === isFolder,
      );
      const same = alike.filter((each) => each.name === name);
      return (same.length > 0 ? same : alike).map(({ folder, name: own }) =>
        childPath(folder, own),
      );
    }
    if (!byName) {
      const groups = groupBy(files, (each) => each.name);
      byName = { names: [...groups.keys()].sort(), files: groups };
    }
    const members = startingWith(byName.names, pattern.start)
      .filter((each) => pattern.exact.test(each))
      .flatMap((each) => byName?.files.get(each) ?? []);
    return [...new Set(members.map(({ folder }) => childPath(folder, name)))];
  };
  return (link, format) => {
    const name = baseName(link.target ?? '');
    const isFrame = link.stored.shape === 'member' && FRAME.test(name);
    const key = [format.name, link.stored.shape, isFrame ? name.replace(FRAME, '#') : name].join(
      '/',
    );
    const places = known.get(key) ?? byLastFolder(search(link, format));
    known.set(key, places);
    const named = (some: string[] = []) =>
      isFrame ? some.map((place) => childPath(parentPath(place), name)) : some;
    // If only the scene has moved, its link is still right except for the leading `..`.
    const spelt = `/${link.stored.path.replace(/^(\.\.?\/)+/, '')}`;
    const folder = baseName(parentPath(spelt));
    const whole = folder
      ? named(places.get(folder)).filter((path) => `/${path}`.endsWith(spelt))
      : [];
    return whole.length > 0 ? whole : named(places.get(undefined));
  };
}

/** Grouped, since thousands of shots may have a file of one name. The key `undefined` has all the paths. */
function byLastFolder(places: string[]): Map<string | undefined, string[]> {
  const groups = groupBy<string, string | undefined>(places, (path) => baseName(parentPath(path)));
  return groups.set(undefined, places);
}

function filesOf({ folders }: Walk) {
  return [...folders]
    .filter(([, { zone }]) => zone === 'work')
    .flatMap(([folder, { files }]) => [
      ...files.map((name) => ({ folder, name, isFolder: false })),
      { folder: parentPath(folder), name: baseName(folder), isFolder: true },
    ]);
}
