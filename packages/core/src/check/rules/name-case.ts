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
    for (const entry of everyEntry(model)) {
      const isSpaced = entry.sequence?.prefix.endsWith(' ');
      if (entry.role !== 'work' || (style.accepts(entry.stem) && !isSpaced)) continue;
      const problem = `${named(entry)} is not ${style.description}.`;
      const better = betterName(entry, style);
      if (!better) yield { ...at(entry), message: `${problem} Name it after what it holds.` };
      else
        yield {
          ...at(entry),
          message: `${problem} Rename it to ${shown(entry, better)}.`,
          fix: renameTo(entry, better),
        };
    }
  },
};

function betterName({ name, stem }: Entry, style: Style): string | undefined {
  const better = restyled(stem, style);
  return better && better + name.slice(stem.length).replace(/^ /, '_');
}
