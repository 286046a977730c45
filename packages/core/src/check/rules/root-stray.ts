import { fileEntries } from '../../model/read-entries';
import { formatOf, INTERCHANGE_FORMATS, isArtFormat } from '../../names/formats';
import { at, named, type Rule } from '../finding/rule';

export const rootStray: Rule = {
  id: 'root-stray',
  severity: 'warning',
  description: 'A media or source file lies loose in the root.',
  layout: 'classic',
  *check({ top, layout, places }) {
    for (const entry of fileEntries(top, layout)) {
      const format = formatOf(entry.extension);
      if (!isArtFormat(format) || (entry.role !== 'work' && entry.role !== 'stray')) continue;
      const destination = INTERCHANGE_FORMATS.has(format)
        ? `${places.contents}, or to ${places.references} if it is only looked at`
        : places.sources;
      yield {
        ...at(entry),
        message: `${named(entry)} lies loose in the root. Move it to ${destination}.`,
      };
    }
  },
};
