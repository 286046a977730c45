import type { Entry } from '../../model/entries';
import { formatOf, INTERCHANGE_FORMATS, SCENE_FORMATS } from '../../names/formats';
import { at, named, type Rule } from '../finding/rule';

export const misplacedFile: Rule = {
  id: 'misplaced-file',
  severity: 'warning',
  description: 'An interchange file lies among the sources, or a scene file among the contents.',
  layout: 'classic',
  *check({ sources, contentEntries, places }) {
    for (const { entry } of sources.filter(({ entry }) => isAmong(entry, INTERCHANGE_FORMATS))) {
      yield {
        ...at(entry),
        message: `${named(entry)} is a result, not a file to work in. Move it to ${places.contents}, or to ${places.staged} if its source can rebuild it.`,
      };
    }
    for (const entry of contentEntries.filter((entry) => isAmong(entry, SCENE_FORMATS))) {
      yield {
        ...at(entry),
        message: `${named(entry)} is a file to work in, not a result. Move it to ${places.sources}.`,
      };
    }
  },
};

function isAmong({ role, extension }: Entry, formats: ReadonlySet<string>): boolean {
  return role === 'work' && formats.has(formatOf(extension));
}
