// Someone may save a scene with the old paths after the plan has read the others.
import fs from 'node:fs';
import { join } from 'node:path';
import { tolerating } from '@omoospace/core/base/error';
import { baseName, parentPath } from '@omoospace/core/base/paths';
import { realDisk } from '@omoospace/core/disk/disk';
import { Draft, type Relocation, relocationsOf } from '@omoospace/journal';
import { Home, RememberingResolver } from '@omoospace/links';
import { Breaks } from './breaks';
import type { Found } from './find-mentions';
import { mentionersIn, takeInventory } from './inventory';
import { isSavedSince } from './late-saves';
import { isSceneFormat } from './mentioners';
import type { Rewrites } from './rewrites';
import { isAutosave } from './scene-links';
import { mentionsIn, readAsIfAt } from './scene-mentions';

/** A scene by its new path, and what it names by its old one. */
export interface LateBreak {
  path: string;
  target: string;
}

export interface Late {
  broken: LateBreak[];
  notes: string[];
}

/** For after the moves of a draft are made. */
export async function lateBreaksOf(found: Found, draft: Draft, rewrites?: Rewrites): Promise<Late> {
  const { ground } = found.links;
  const { root, places } = ground;
  const moved = (path: string) => draft.pathNow(path);
  const before = new Map(
    [...found.seen, ...found.links.seen].map(([path, stats]) => [moved(path), stats]),
  );
  const mainFolders = places.mainFolders.map((main) => ({ ...main, path: moved(main.path) }));
  const now = { ...ground, disk: realDisk, places: { ...places, mainFolders } };
  const late = [...new Set([...before.keys(), ...mentionersIn(takeInventory(now))])].filter(
    (path) => {
      // The change is made, and must not seem to have failed.
      const stats = tolerating(() => fs.lstatSync(join(root, path)));
      const then = before.get(path);
      if (!stats?.isFile() || isAutosave(path)) return false;
      return !then || isSavedSince(stats, then, rewrites?.planned.has(path));
    },
  );
  if (late.length === 0) return { broken: [], notes: [] };

  const moves = relocationsOf(draft);
  const past = draftBefore(root, moves);
  const oldResolver = new RememberingResolver(new Home(past, root, ground));
  const newResolver = new RememberingResolver(new Home(realDisk, root, now));
  const breaks = new Breaks(draft, moves);
  const result: Late = { broken: [], notes: [] };
  for (const path of late) {
    const by = past.pathNow(path);
    const scene = await readAsIfAt(by, join(root, path), oldResolver);
    const links = scene?.links.length
      ? newResolver.resolveAll(scene.stored, path, scene.format)
      : [];
    const dead = (scene?.links ?? []).filter(
      ({ files }, index) => files.length > 0 && links[index]?.files.length === 0,
    );
    const { mentions, obstacle } = await mentionsIn(found.search, by, join(root, path), { scene });
    const named = mentions.filter(
      (each) => each.as === 'scene' && breaks.causesOf(each).length > 0,
    );
    for (const target of new Set([...dead, ...named].map((each) => each.target ?? '')))
      result.broken.push({ path, target });
    if (!isSceneFormat(path)) continue;
    if (obstacle) result.notes.push(`${path} was saved meanwhile, and cannot be read: ${obstacle}`);
    if (!before.has(path) && moved(path) !== path && found.links.seen.has(path))
      result.notes.push(`${path} was saved meanwhile. Compare it with ${moved(path)}.`);
  }
  return result;
}

/** The folder with the moves taken back, but for those whose old place is taken again. */
function draftBefore(root: string, moves: readonly Relocation[]): Draft {
  const past = new Draft(realDisk, root, true);
  const leaving = new Set(moves.map(({ to }) => to));
  const back = moves.filter(
    ({ from, to }) => past.itemAt(to) && (!past.itemAt(from) || leaving.has(from)),
  );
  past.move(
    back.map(({ from, to }) => ({ from: to, folder: parentPath(from), name: baseName(from) })),
  );
  return past;
}
