import { isWithin } from '@omoospace/core/base';
import { extensionOf, isRead } from '@omoospace/formats';
import { cyclesAmong } from '../subgraph/cycles';
import type { LinkRule } from './rule';

const MAX_NAMED = 6;

export const linkUnreadable: LinkRule = {
  id: 'link-unreadable',
  severity: 'error',
  description: 'A scene cannot be read, or scenes load each other in a circle.',
  *check({ scenes, graph }) {
    for (const { path, flaw } of scenes)
      if (flaw)
        yield {
          path,
          message: `The scene's links cannot be read: ${flaw.message}`,
          subject: flaw.kind,
        };
    for (const [path, cause] of graph.walked.failures)
      yield {
        path,
        blocksBaseline: true,
        message: `No scene in this folder was read: ${cause}. Mend that, then check again.`,
      };
    for (const path of graph.walked.deadEnds)
      yield {
        path,
        // Among the contents, a folder seldom holds scenes, and a link into it is missing anyway.
        doubtful:
          !isRead(extensionOf(path)) && !isWithin(path, graph.project.config?.places.sources ?? ''),
        message:
          'This symbolic link leads nowhere, so no scene behind it was read. Mount its target, or remove it.',
      };
    for (const way of cyclesAmong(scenes)) {
      const named = way.length > MAX_NAMED ? [...way.slice(0, MAX_NAMED - 1), '…', way[0]] : way;
      yield {
        path: way[0] as string,
        subject: 'circle',
        doubtful: true,
        message: `These scenes load each other in a circle, so none opens without the others: ${named.join(' > ')}. Move what they share into a scene of its own.`,
      };
    }
  },
};
