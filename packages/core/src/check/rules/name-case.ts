import type { Entry } from '../../model/entries';
import { everyEntry } from '../../model/model';
import { restyled, type Style } from '../../names/style';
import { at, named, renameTo, type Rule, shown } from '../rule';

export const nameCase: Rule = {
  id: 'name-case',
  severity: 'error',
  description: "A name in the source or contents folder breaks the layout's style.",
  *check(model) {
    const { style } = model.layout;
    const isWrong = ({ role, stem, sequence }: Entry) =>
      role === 'work' && (!style.accepts(stem) || sequence?.prefix.endsWith(' '));
    const restyle = restyler(style);
    for (const entry of everyEntry(model).filter(isWrong)) {
      const problem = `${named(entry)} is not ${style.description}.`;
      const stem = restyle(entry);
      const better = stem && stem + entry.name.slice(entry.stem.length).replace(/^ /, '_');
      yield better
        ? {
            message: `${problem} Rename it to ${shown(entry, better)}.`,
            fix: renameTo(entry, better),
            ...at(entry),
          }
        : { message: `${problem} Name it after what it holds.`, ...at(entry) };
    }
  },
};

/** Gives an entry's stem in the style. The versions of a file share their parts, and so all but the end of that. */
function restyler(style: Style): (entry: Entry) => string | undefined {
  let last: { parts: readonly string[]; start: string } | undefined;
  return ({ stem, parts }) => {
    const version = /v\d+$/.exec(stem)?.[0] ?? '';
    if (last?.parts === parts) return last.start + version;
    const better = restyled(stem, style, parts);
    const isShared = version && better?.endsWith(version);
    last = better && isShared ? { parts, start: better.slice(0, -version.length) } : undefined;
    return better;
  };
}
