import { cached, groupBy } from '@omoospace/core/base';
import {
  type Content,
  type Entry,
  holdsWork,
  type Model,
  pathsOf,
  routedContents,
} from '@omoospace/core/model';
import { contentsBySubspace, type ModifiedAt, versionsAmong } from '@omoospace/core/queries';
import type { Graph } from '../graph/graph';
import { loadedIn } from './loading';
import { MakerFinder, type Makers } from './makers';

/** Files and sequences of one content that were made together. */
export interface ContentPart extends Makers {
  content: Content;
  entries: [Entry, ...Entry[]];
}

/**
 * The parts of some contents and of all the contents that went into them, without earlier
 * versions. `inputs` are the files that their makers load.
 */
export function partsBehind(
  asked: readonly Content[],
  model: Model,
  graph: Graph,
  modifiedAt: ModifiedAt,
): { parts: ContentPart[]; inputs: Set<string> } {
  const makers = new MakerFinder(model, graph, modifiedAt);
  const listed = new Map<Content, readonly Content[]>();
  for (const all of contentsBySubspace(model).values())
    for (const each of all) listed.set(each, all);
  const earlier = new Map<readonly Content[], Set<Entry>>();
  const earlierBeside = (content: Content) => {
    const all = listed.get(content) ?? [];
    const entries = () => all.map(({ entry }) => entry);
    return cached(earlier, all, () => versionsAmong(entries(), modifiedAt).earlier);
  };
  const routed = groupBy(routedContents(model), ({ content }) => content);
  const contentAt = contentsByFile(model);

  const contents = new Set(asked);
  const parts: ContentPart[] = [];
  const inputs = new Set<string>();
  const opened = new Set<string>();
  // Iterating a Set also visits the items that are added meanwhile.
  for (const content of contents) {
    const own = partsOf(content, routed.get(content.entry) ?? [], earlierBeside(content), makers);
    const queue = own.flatMap(({ scenes }) => scenes);
    for (const part of own) parts.push(part);
    for (const scene of queue) {
      if (opened.has(scene)) continue;
      opened.add(scene);
      for (const file of loadedIn(graph, scene)) {
        if (inputs.has(file)) continue;
        inputs.add(file);
        queue.push(file);
        const loaded = contentAt(file);
        if (loaded) contents.add(loaded);
      }
    }
  }
  return { parts, inputs };
}

/** A folder may hold an export with its old textures, so what no scene names counts as one part. */
function partsOf(
  content: Content,
  within: readonly Content[],
  earlier: Set<Entry>,
  makers: MakerFinder,
): ContentPart[] {
  const each = within
    .filter(({ entry }) => entry.kind !== 'folder' && holdsWork(entry) && !earlier.has(entry))
    .map(({ entry, route }) => ({ entry, ...makers.of(entry, content.entry.path, route) }));
  const groups = groupBy(each, ({ entry, scenes, isNamed }) =>
    isNamed ? entry : scenes.join('\0'),
  );
  return [...groups.values()].flatMap(([first, ...more]) =>
    first
      ? {
          content,
          entries: [first.entry, ...more.map(({ entry }) => entry)],
          scenes: first.scenes,
          isNamed: first.isNamed,
        }
      : [],
  );
}

function contentsByFile({ contents }: Model): (path: string) => Content | undefined {
  const byPath = new Map<string, Content>();
  for (const content of contents)
    for (const path of pathsOf(content.entry)) byPath.set(path, content);
  return (path) => {
    for (let end = path.length; end > 0; end = path.lastIndexOf('/', end - 1)) {
      const content = byPath.get(path.slice(0, end));
      if (content) return content;
    }
    return undefined;
  };
}
