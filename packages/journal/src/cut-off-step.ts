import { dirname, join } from 'node:path';
import {
  abandonedIn,
  discard,
  firstUnequal,
  isTaken,
  putBack,
  removeCopiedKeepRest,
  removeStamped,
  shortened,
  stampsOf,
  temporariesIn,
} from '@omoospace/core/disk';
import { equalsOriginalWithChanges, type SceneFile } from '@omoospace/graph';
import type { Journal } from './journal';
import { originalOf } from './originals';
import { isRelink, pathsOfStep, type Relink } from './steps';

/** Completes or rolls back the half-made step of a run that was cut off. Returns the paths that had to be kept. */
export async function cleanUpCutOffStep(root: string, journal: Journal): Promise<string[]> {
  const absolute = journal.steps.flatMap(pathsOfStep).map((path) => join(root, path));
  const paths = new Map(absolute.map((path) => [shortened(path), path]));
  const folders = new Set(absolute.map((path) => dirname(path)));
  const relinks = new Map(
    journal.steps.filter(isRelink).map((each) => [join(root, each.path), each]),
  );
  const step = journal.next;
  const [from, to] = step?.do === 'move' ? [join(root, step.from), join(root, step.to)] : [];
  const isRelinking = step !== undefined && isRelink(step);
  const kept: (string | undefined)[] = [];

  for (const folder of folders) {
    // We hold the lock, so temporary files beside our paths are ours, even if their process id was reused.
    for (const { path, target: short, purpose } of temporariesIn(folder)) {
      const target = paths.get(short);
      if (target === undefined) continue;
      const relink = relinks.get(target);
      const copy = copyDestinationOf(target, root, journal);
      if (purpose === 'tmp') discard(path);
      // A complete file, caught between its old and its new name.
      else if (purpose === 'moving') kept.push(putBack(path, target));
      else if (relink && (isRelinking || !copy))
        kept.push(await restoreOrDropAside(path, target, originalOf(root, relink), relink));
      else kept.push(copy ? await removeCopiedKeepRest(path, copy, target) : putBack(path, target));
    }
    for (const { path, purpose } of abandonedIn(folder)) if (purpose === 'tmp') discard(path);
  }

  const originals = [...relinks.values()].map((each) => dirname(originalOf(root, each)));
  for (const { path, purpose } of [...new Set(originals)].flatMap(temporariesIn))
    if (purpose === 'tmp') discard(path);

  // Release 0.1 gave a copy its final name before it removed the original, so a crash could leave both.
  if (journal.isCopying && from && to && isTaken(from) && isTaken(to)) {
    const stamps = stampsOf(to);
    const isDuplicate = stamps.size === stampsOf(from).size;
    if (isDuplicate && (await firstUnequal(to, from, stamps)) === undefined)
      removeStamped(to, stamps);
  }
  return kept.filter((path) => path !== undefined);
}

/**
 * Puts back a scene that was set aside. If its path is taken, the file is deleted only if its bytes
 * can be recovered.
 */
async function restoreOrDropAside(
  aside: string,
  scene: string,
  original: string,
  { changes }: Relink,
) {
  if (!isTaken(scene) || !isTaken(original)) return putBack(aside, scene);
  const stamps = stampsOf(aside);
  const files = [aside, original].map((path) => ({ path, name: scene })) as [SceneFile, SceneFile];
  const isOurs = await equalsOriginalWithChanges(...files, changes);
  return isOurs && removeStamped(aside, stamps)
    ? undefined
    : removeCopiedKeepRest(aside, original, scene);
}

/** Where a file that was set aside has been copied to, if the copy exists. */
function copyDestinationOf(target: string, root: string, { steps }: Journal): string | undefined {
  return steps
    .filter((step) => step.do === 'move')
    .map((step) => pathsOfStep(step).map((path) => join(root, path)))
    .flatMap((ends) => (ends.includes(target) ? ends.filter((end) => end !== target) : []))
    .find(isTaken);
}
