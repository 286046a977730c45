import { groupBy } from '../../base/grouping';
import { fold, parentPath } from '../../base/paths';
import { capitalised } from '../../base/text';
import type { Entry } from '../../model/entries';
import { everyEntry } from '../../model/model';
import { restyled, type Style } from '../../names/style';
import { splitAtView } from '../../names/views';
import { isMeaningful, isNumber, wordsOf } from '../../names/words';
import { at, named, renameTo, type Rule, shown } from '../finding/rule';

export const nameCase: Rule = {
  id: 'name-case',
  severity: 'error',
  description: "A name in the source or contents folder breaks the layout's style.",
  *check(model) {
    const { style } = model.layout;
    const isWrong = ({ role, stem, sequence, unit }: Entry) =>
      role === 'work' && !unit && (!style.accepts(stem) || sequence?.prefix.endsWith(' '));
    const restyle = restyler(style);
    const entries = everyEntry(model);
    // The versions of a file share their parts, and differ only in digits.
    let wasWrong: boolean | undefined;
    const wrong = withoutViews(
      entries.filter((entry, index) =>
        entries[index - 1]?.parts === entry.parts ? wasWrong : (wasWrong = isWrong(entry)),
      ),
      style,
    );
    const entriesByPath = groupBy(wrong.length > 0 ? entries : [], ({ path }) => fold(path));
    for (const entry of wrong) {
      const problem = `${named(entry)} is not ${style.description}.`;
      const stem = restyle(entry);
      const better = stem && stem + entry.name.slice(entry.stem.length).replace(/^ /, '_');
      if (!better) {
        yield { message: `${problem} Name it after what it holds.`, ...at(entry) };
        continue;
      }
      if (movesNumber(entry.stem)) {
        const remedy = `Rename it to ${shown(entry, better)} or, for the number to count in a route, join it to a word.`;
        yield { message: `${problem} ${remedy}`, ...at(entry) };
        continue;
      }
      const fix = renameTo(entry, better);
      // Never suggest a taken name: `mv` would overwrite that file.
      const isTaken = entriesByPath.get(fold(fix.to))?.some((other) => other !== entry);
      const remedy = isTaken
        ? `${shown(entry, better)} is taken, so choose another name.`
        : `Rename it to ${shown(entry, better)}.${numberHint(entry, better)}`;
      yield { message: `${problem} ${remedy}`, fix, ...at(entry) };
    }
  },
};

/** Leaves out the names that are right but for a view, where another view lies beside them. */
function withoutViews(entries: Entry[], style: Style): Entry[] {
  const views = entries.flatMap((entry) => {
    const [before, view = '', after] = splitAtView(entry.stem) ?? [];
    const key = `${parentPath(entry.path)}/${before}/${after}${entry.extension}`;
    const styled = `${before?.replace(/[.-]$/, '_')}${capitalised(view)}${after}`;
    return view && style.accepts(styled) ? { entry, key } : [];
  });
  const sets = [...groupBy(views, ({ key }) => key).values()].filter(({ length }) => length > 1);
  const isView = new Set(sets.flat().map(({ entry }) => entry));
  return isView.size > 0 ? entries.filter((entry) => !isView.has(entry)) : entries;
}

/**
 * Whether restyling would reorder a number. To keep the route, a bare number must go last, and
 * `ShotFinal_1` no longer says `shot 1`.
 */
function movesNumber(stem: string): boolean {
  return stem.split('_').some((part) => {
    const words = wordsOf(part.split('.')[0] ?? '');
    const first = words.findIndex(isNumber);
    return first >= 0 && words.slice(first).some(isMeaningful);
  });
}

/** A fix keeps the route, but the route of `sq 030` lacks the number, which is rarely intended. */
function numberHint({ kind, name }: Entry, better: string): string {
  if (kind !== 'folder' || !/\p{L} \d+$/u.test(name)) return '';
  return ` For the number to count in a route, make it ${better.replace(/_(?=\d+$)/, '')}.`;
}

/**
 * Returns a function that restyles an entry's stem. Versions of a file share their parts, so they
 * reuse all of the result but the version.
 */
function restyler(style: Style): (entry: Entry) => string | undefined {
  let last: { parts: readonly string[]; start: string } | undefined;
  return ({ kind, stem, parts }) => {
    // A lone first frame keeps its dot, to match the frames that will follow.
    const frame = kind === 'file' ? /\.\d{3,}$/.exec(stem) : null;
    const start = frame && restyled(stem.slice(0, frame.index), style, parts);
    if (start) return start + frame[0];
    const tile = kind === 'file' ? /\.u\d+_v\d+$/.exec(stem) : null;
    const texture = tile && restyled(stem.slice(0, tile.index), style);
    if (texture) return texture + tile[0];
    const version = /v\d+$/.exec(stem)?.[0] ?? '';
    if (last?.parts === parts) return last.start + version;
    const better = restyled(stem, style, parts);
    const isShared = version && better?.endsWith(version);
    last = better && isShared ? { parts, start: better.slice(0, -version.length) } : undefined;
    return better;
  };
}
