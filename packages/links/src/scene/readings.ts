import { promises, type Stats, statSync } from 'node:fs';
import { askAll } from '@omoospace/core/disk';
import type { Content } from './index-file';
import { readMany } from './read-many';
import { emptyReading } from './read-scene';
import type { Recalled, SceneIndex } from './scene-index';
import type { SceneList } from './scene-list';

/** What the scenes hold of which `recalled` is not true, each under its place in `list`. */
export async function newsAmong(
  list: SceneList,
  absoluteOf: (path: string) => string,
  [index, recalled]: readonly [SceneIndex?, Recalled?],
  seen?: Map<string, Stats>,
): Promise<Map<number, Content>> {
  const news = new Map<number, Content>();
  const unsure = [] as number[];
  const unknown = [] as number[];
  const isVouchedFor = (at: number) => !seen && recalled?.holds(at);
  const pathAt = (at: number) => list.pathAt(at);
  for (let at = 0; at < list.size; at++) if (!isVouchedFor(at)) unsure.push(at);
  let bytes = 0;
  await askAll<number, Stats | undefined>(unsure, {
    now: (at) => (isVouchedFor(at) ? undefined : statSync(absoluteOf(pathAt(at)))),
    later: (at) => promises.stat(absoluteOf(pathAt(at))),
    answered(at, stats) {
      if (stats) seen?.set(pathAt(at), stats);
      if (!stats || recalled?.holds(at, stats)) return;
      if (stats.size === 0) news.set(at, emptyReading(pathAt(at)));
      else unknown.push(at);
      bytes += stats.size;
    },
    // Reading it tells why.
    failed: (at) => void unknown.push(at),
  });
  const readings = await readMany(
    unknown.map((at) => absoluteOf(pathAt(at))),
    bytes,
  );
  for (const [place, reading] of readings.entries()) {
    const at = unknown[place] as number;
    news.set(at, reading);
    index?.set(pathAt(at), reading);
  }
  return news;
}
