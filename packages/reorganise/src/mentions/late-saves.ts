import fs from 'node:fs';
import { tolerating } from '@omoospace/core/base/error';
import { realDisk } from '@omoospace/core/disk/disk';
import { isAsPlanned, isAsRewritten } from '@omoospace/journal';
import { Home, type Moved, scenesIn, walk } from '@omoospace/links';
import type { Rewrites } from './rewrites';
import { isAutosave, type SceneLinks } from './scene-links';

/** The clock of a share may be behind ours. */
const SKEW_MS = 60_000;

/** By anyone but us. */
export const isSavedSince = (now: fs.Stats, then: fs.Stats, wasRewritten = false) =>
  wasRewritten ? !isAsRewritten(now, then) : !isAsPlanned(now, then);

/** A scene that was saved or made after the plan had read the others may still name the old paths. */
export async function describeLateSaves(
  { ground, seen, readAt }: SceneLinks,
  moved: Moved,
  rewrites?: Rewrites,
): Promise<string[]> {
  const home = new Home(realDisk, ground.root, ground);
  const before = new Map([...seen].map(([path, stats]) => [moved(path), stats]));
  const present = scenesIn(await walk(home, [''], { isWide: true }), [], {
    isWide: true,
  }).list.paths();
  const isLate = (path: string) => {
    // The change is made, and must not seem to have failed.
    const [then, now] = [before.get(path), tolerating(() => fs.lstatSync(home.fullOf(path)))];
    if (!now?.isFile()) return false;
    if (!then) return now.ctimeMs > readAt - SKEW_MS && !isAutosave(path);
    return isSavedSince(now, then, rewrites?.planned.has(path));
  };
  return [...new Set([...before.keys(), ...present])]
    .filter(isLate)
    .map(
      (path) => `${path} was saved meanwhile, and may have new links. Run "nx g omoospace:relink".`,
    );
}
