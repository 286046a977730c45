// How many frames each render should have: those of its shot, or else those of the scene that writes it.
import { baseName, cached, parentPath } from '@omoospace/core/base';
import {
  type Entry,
  lengthOf,
  type Model,
  rangeOf,
  routedContents,
  shotOn,
} from '@omoospace/core/model';
import { frameSpanOf } from '@omoospace/core/names';
import { hasTiming } from '@omoospace/formats';
import { contentWith, type StaleContents, type Subgraph } from '@omoospace/graph';

export interface ExpectedFrames {
  /** The name of the shot or the scene. */
  by: string;
  first?: number;
  length: number;
}

export async function expectedFramesIn(
  model: Model,
  graph: Subgraph,
  writers: StaleContents['writers'],
): Promise<Map<Entry, ExpectedFrames>> {
  const timings = new Map<string, ReturnType<typeof contentWith>>();
  const expected = new Map<Entry, ExpectedFrames>();
  for (const { entry, route } of [...routedContents(model), ...model.sources]) {
    const span = entry.sequence && frameSpanOf(entry.sequence, parentPath(entry.path));
    if (!span) continue;
    const { name, profile } = shotOn(model.tree, route) ?? {};
    const length = lengthOf(profile);
    const [scene, rival] = writers.get(entry) ?? [];
    if (name && length) expected.set(entry, { by: name, first: rangeOf(profile)?.first, length });
    else if (scene && !rival && graph.scenes.has(scene) && hasTiming(scene)) {
      const { timing } = await cached(timings, scene, () => contentWith('timing', graph, scene));
      const { first = Infinity, last = -Infinity } = timing ?? {};
      // A node may render a range of its own.
      if (first <= span.first && span.first <= last)
        expected.set(entry, { by: baseName(scene), first, length: last - first + 1 });
    }
  }
  graph.index?.save();
  return expected;
}
