import { groupBy } from '../../base/grouping';
import { fold } from '../../base/paths';
import type { Entry } from '../../model/entries';
import { everyEntry } from '../../model/model';
import { restyled, type Style } from '../../names/style';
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
    let verdict: boolean | undefined;
    const wrong = entries.filter((entry, index) =>
      entries[index - 1]?.parts === entry.parts ? verdict : (verdict = isWrong(entry)),
    );
    const holders = groupBy(wrong.length > 0 ? entries : [], ({ path }) => fold(path));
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
      // Whoever follows the advice with `mv` must not lose a file.
      const isTaken = holders.get(fold(fix.to))?.some((holder) => holder !== entry);
      const remedy = isTaken
        ? `${shown(entry, better)} is taken, so choose another name.`
        : `Rename it to ${shown(entry, better)}.${numberHint(entry, better)}`;
      yield { message: `${problem} ${remedy}`, fix, ...at(entry) };
    }
  },
};

/** A route is kept only by putting a bare number last, and `ShotFinal_1` no longer says `shot 1`. */
function movesNumber(stem: string): boolean {
  return stem.split('_').some((part) => {
    const words = wordsOf(part.split('.')[0] ?? '');
    const first = words.findIndex(isNumber);
    return first >= 0 && words.slice(first).some(isMeaningful);
  });
}

/** A fix keeps the route, which for `sq 030` is seldom the one that was meant. */
function numberHint({ kind, name }: Entry, better: string): string {
  if (kind !== 'folder' || !/\p{L} \d+$/u.test(name)) return '';
  return ` For the number to count in a route, make it ${better.replace(/_(?=\d+$)/, '')}.`;
}

/** Gives an entry's stem in the style. The versions of a file share their parts, and so all but the end of that. */
function restyler(style: Style): (entry: Entry) => string | undefined {
  let last: { parts: readonly string[]; start: string } | undefined;
  return ({ kind, stem, parts }) => {
    // The only frame so far keeps the dot that the next ones will have.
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
