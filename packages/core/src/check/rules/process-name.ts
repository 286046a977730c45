import { flatten } from '../../model/entries';
import { isUnmarkedFolder } from '../../model/subspaces';
import { formatOf, INTERCHANGE_FORMATS } from '../../names/formats';
import { processFor } from '../../names/processes';
import { named, type Rule } from '../finding/rule';

export const processName: Rule = {
  id: 'process-name',
  severity: 'warning',
  description: 'An unmarked source folder is named for a result rather than a process.',
  layout: 'classic',
  *check({ sources, places }) {
    for (const { entry } of sources.filter(isUnmarkedFolder)) {
      const process = processFor(entry.name);
      if (!process) continue;
      const problem = `${named(entry)} names a result, and source folders are named for processes.`;
      // Scenes link to such files by path, so their folder should not just be renamed.
      const holdsResults = flatten(entry.children).some(({ extension }) =>
        INTERCHANGE_FORMATS.has(formatOf(extension)),
      );
      const remedy = holdsResults
        ? `Move the results in it to ${places.contents}, and call what is left ${process}.`
        : `Rename it to ${process}.`;
      yield { path: entry.path, message: `${problem} ${remedy}` };
    }
  },
};
