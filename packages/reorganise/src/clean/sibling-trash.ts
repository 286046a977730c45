// A sibling's scene may link to a scene in that sibling's trash. If that is restored, it needs the
// files that it loads.
import { join } from 'node:path';
import { type Format, formatNamed } from '@omoospace/formats';
import {
  type Graph,
  isLost,
  loadedBy,
  placeInTrash,
  readAsIfAt,
  type SceneRead,
} from '@omoospace/graph';

/** The files that such trashed scenes load, as graph keys. */
export async function loadedFromSiblingTrash(
  graph: Graph,
): Promise<{ by: string; file: string }[]> {
  const found: { by: string; file: string }[] = [];
  for (const member of graph.members.slice(1)) {
    const keyOf = (path: string) => graph.workspace.keyOf(member.project, path);
    const met = new Set<string>();
    const queue: Pick<SceneRead, 'links' | 'format'>[] = [...member.scenes.tally.keys()];
    for (const { links, format } of queue)
      for (const link of links.filter(isLost)) {
        const { target = '' } = link;
        if (met.has(target)) continue;
        met.add(target);
        const place = placeInTrash(member, link, formatNamed(format) as Format);
        const scene =
          place && (await readAsIfAt(target, join(member.project.root, place), member.resolver));
        if (!scene) continue;
        queue.push(scene);
        for (const file of loadedBy(scene.links))
          found.push({ by: keyOf(target), file: keyOf(file) });
      }
  }
  return found;
}
