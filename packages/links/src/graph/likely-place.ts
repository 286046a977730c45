import { groupBy } from '@omoospace/core/base/grouping';
import { baseName, childPath, fold, parentPath } from '@omoospace/core/base/paths';
import type { Format } from '../format/format';
import type { Home } from '../resolve/home';
import { FRAME, patternOf } from '../resolve/patterns';
import { type Resolved, tokensOf } from '../resolve/resolver';
import { standingOf } from '../resolve/standing';
import type { Graph } from './graph';
import { walk, type Walk } from './walk';

/** The places in the omoospace that fit a link which leads nowhere, each spelt as its `target` would be. */
export type Fitting = (link: Resolved, format: Format) => string[];

/** What stays of a name when `fix` or a person tidies it: `blood cells.png` is `BloodCells.png`. */
const lettersOf = (name: string) => fold(name).replace(/[\s_-]/g, '');
/** The frames of a sequence have one outline. */
const outlineOf = (name: string) => name.replace(/\d+/g, '');

/** The frames of a strip lie in one folder, so they are looked for together. */
const patternFor = (name: string, { stored }: Resolved, format: Format) =>
  patternOf(name, tokensOf(stored, format), stored.shape === 'member' ? 'numbered' : stored.shape);

/** What a link would load if its target were `path`. */
export function filesAt(
  { home, resolver }: Graph,
  path: string,
  link: Resolved,
  format: Format,
): string[] {
  const { finder } = resolver.resolver;
  const folder = finder.at(home.fullOf(parentPath(path)));
  const name = baseName(path);
  const pattern = patternOf(name, tokensOf(link.stored, format), link.stored.shape);
  return folder ? finder.within(folder, pattern ?? name).map(({ full }) => home.pathOf(full)) : [];
}

export async function fittingIn(home: Home): Promise<Fitting> {
  const files = filesOf(await walk(home, [''], { isWide: true })).filter(
    ({ folder, name }) => standingOf(childPath(folder, name)) === childPath(folder, name),
  );
  const byLetters = groupBy(files, ({ name }) => lettersOf(name));
  let byOutline: Map<string, typeof files> | undefined;
  const known = new Map<string, string[]>();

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
    byOutline ??= groupBy(files, (each) => outlineOf(each.name));
    const start = outlineOf(pattern.start);
    const members = [...byOutline].flatMap(([outline, alike]) =>
      outline.startsWith(start) ? alike.filter((each) => pattern.exact.test(each.name)) : [],
    );
    return [...new Set(members.map(({ folder }) => childPath(folder, name)))];
  };
  return (link, format) => {
    const name = baseName(link.target ?? '');
    const isFrame = link.stored.shape === 'member' && FRAME.test(name);
    const key = [format.name, link.stored.shape, isFrame ? name.replace(FRAME, '#') : name].join(
      '/',
    );
    const places = known.get(key) ?? search(link, format);
    known.set(key, places);
    const all = isFrame ? places.map((place) => childPath(parentPath(place), name)) : places;
    // After a scene's own move, all of its link but the `..` is still true.
    const spelt = `/${link.stored.path.replace(/^(\.\.?\/)+/, '')}`;
    const whole = all.filter((path) => `/${path}`.endsWith(spelt));
    return whole.length > 0 && spelt.lastIndexOf('/') > 0 ? whole : all;
  };
}

function filesOf({ folders }: Walk) {
  return [...folders].flatMap(([folder, names]) => [
    ...names.map((name) => ({ folder, name, isFolder: false })),
    { folder: parentPath(folder), name: baseName(folder), isFolder: true },
  ]);
}
