import type { Entry } from '../../model/entries';
import { sequencePattern } from '../../names/sequences';
import { restyled, type Style } from '../../names/style';
import { at, named, renameTo, type Rule } from '../rule';

export const nameCase: Rule = {
  id: 'name-case',
  severity: 'error',
  description: "A name in the source or contents folder breaks the layout's style.",
  *check({ sources, contentEntries, layout: { style } }) {
    for (const entry of sources.map((source) => source.entry).concat(contentEntries)) {
      const isSpaced = entry.sequence?.prefix.endsWith(' ');
      if (entry.role !== 'work' || (style.accepts(entry.stem) && !isSpaced)) continue;
      const problem = `${named(entry)} is not ${style.description}.`;
      const better = betterName(entry, style);
      if (!better) yield { ...at(entry), message: `${problem} Name it after what it holds.` };
      else
        yield {
          ...at(entry),
          message: `${problem} Rename it to ${better.shown}.`,
          fix: renameTo(entry, better.name),
        };
    }
  },
};

function betterName({ name, stem, sequence }: Entry, style: Style) {
  const better = restyled(stem, style);
  if (!better) return undefined;
  const rename = (old: string) => better + old.slice(stem.length).replace(/^ /, '_');
  return { name: rename(name), shown: rename(sequence ? sequencePattern(sequence) : name) };
}
