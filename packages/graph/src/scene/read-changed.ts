import { promises, type Stats, statSync } from 'node:fs';
import { type BriefStats, briefStatsOf, runDiskCalls } from '@omoospace/core/disk';
import { emptyContent, type SceneContent } from '@omoospace/formats';
import type { Excerpts } from './excerpts';
import { readMany } from './read-many';
import type { CachedScenes, SceneIndex } from './scene-index';
import type { SceneList } from './scene-list';

/** What a plan keeps of the scenes, besides their links. */
export interface Kept {
  /** Gets each scene's size and time from before it was read. */
  seen?: Map<string, BriefStats>;
  excerpts?: Excerpts;
}

/** Reads the scenes that are missing or stale in the index. The result is keyed by position in `list`. */
export async function readChangedScenes(
  list: SceneList,
  absoluteOf: (path: string) => string,
  [index, cached]: readonly [SceneIndex?, CachedScenes?],
  { seen, excerpts }: Kept = {},
): Promise<Map<number, SceneContent>> {
  const changed = new Map<number, SceneContent>();
  const unsure = [] as number[];
  const unknown = [] as number[];
  const isUnchanged = (at: number) => !seen && cached?.holds(at);
  const pathAt = (at: number) => list.pathAt(at);
  for (let at = 0; at < list.size; at++) if (!isUnchanged(at)) unsure.push(at);
  let bytes = 0;
  await runDiskCalls<number, Stats | undefined>(unsure, {
    now: (at) => (isUnchanged(at) ? undefined : statSync(absoluteOf(pathAt(at)))),
    later: (at) => promises.stat(absoluteOf(pathAt(at))),
    answered(at, stats) {
      if (stats) seen?.set(pathAt(at), briefStatsOf(stats));
      if (!stats || cached?.holds(at, stats)) return;
      if (stats.size === 0) changed.set(at, emptyContent(pathAt(at)));
      else unknown.push(at);
      bytes += stats.size;
    },
    // Reading the file will report the error.
    failed: (at) => void unknown.push(at),
  });
  const readings = await readMany(
    unknown.map((at) => absoluteOf(pathAt(at))),
    bytes,
    excerpts,
  );
  for (const [position, reading] of readings.entries()) {
    const at = unknown[position] as number;
    changed.set(at, reading);
    index?.set(pathAt(at), reading);
  }
  return changed;
}
