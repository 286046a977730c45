import { promises, type Stats, statSync } from 'node:fs';
import { askAll } from '@omoospace/core/disk/ask-all';
import { readMany } from './read-many';
import { emptyReading, stampOf } from './read-scene';
import type { Content, SceneIndex } from './scene-index';

/** What each scene holds, from the index where that is still true. */
export async function contentsOf(
  paths: readonly string[],
  absoluteOf: (path: string) => string,
  index: SceneIndex | undefined,
  seen?: Map<string, Stats>,
): Promise<Content[]> {
  const contents = paths.map((path) => (seen ? undefined : index?.get(path)));
  const [unsure, unknown] = [[] as number[], [] as number[]];
  contents.forEach((content, at) => content ?? unsure.push(at));
  const pathAt = (at: number) => paths[at] as string;
  let bytes = 0;
  await askAll<number, Stats | undefined>(unsure, {
    now: (at) =>
      !seen && (contents[at] = index?.get(pathAt(at)))
        ? undefined
        : statSync(absoluteOf(pathAt(at))),
    later: (at) => promises.stat(absoluteOf(pathAt(at))),
    answered(at, stats) {
      if (!stats) return;
      seen?.set(pathAt(at), stats);
      if ((contents[at] = index?.get(pathAt(at), stampOf(stats)))) return;
      if (stats.size === 0) contents[at] = emptyReading(pathAt(at));
      else unknown.push(at);
      bytes += stats.size;
    },
    // Reading it tells why.
    failed: (at) => void unknown.push(at),
  });
  if (unknown.length > 0) index?.prepare();
  const readings = await readMany(
    unknown.map((at) => absoluteOf(pathAt(at))),
    bytes,
  );
  for (const [place, reading] of readings.entries()) {
    const at = unknown[place] as number;
    contents[at] = reading;
    index?.set(pathAt(at), reading);
  }
  return contents as Content[];
}
