import { groupBy } from '@omoospace/core/base/grouping';
import { baseName, childPath, fold, parentPath } from '@omoospace/core/base/paths';
import type { Format } from '../format/format';
import type { Home } from '../resolve/home';
import { patternOf } from '../resolve/patterns';
import { type Resolved, tokensOf } from '../resolve/resolver';
import { standingOf } from '../resolve/standing';
import { walk, type Walk } from './walk';

/** The places in the omoospace that fit a link which leads nowhere, each spelt as its `target` would be. */
export type Fitting = (link: Resolved, format: Format) => string[];

/** What stays of a name when `fix` or a person tidies it: `blood cells.png` is `BloodCells.png`. */
const lettersOf = (name: string) => fold(name).replace(/[\s_-]/g, '');
/** The frames of a sequence have one outline. */
const outlineOf = (name: string) => name.replace(/\d+/g, '');

export async function fittingIn(home: Home): Promise<Fitting> {
  const files = filesOf(await walk(home, [''], { isWide: true })).filter(
    ({ folder, name }) => standingOf(childPath(folder, name)) === childPath(folder, name),
  );
  const byLetters = groupBy(files, ({ name }) => lettersOf(name));
  let byOutline: Map<string, typeof files> | undefined;
  const known = new Map<string, string[]>();

  const search: Fitting = (link, format) => {
    const name = baseName(link.target ?? '');
    const pattern = patternOf(name, tokensOf(link.stored, format), link.stored.shape);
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
    const key = [format.name, link.stored.shape, baseName(link.target ?? '')].join('/');
    const all = known.get(key) ?? search(link, format);
    known.set(key, all);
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
