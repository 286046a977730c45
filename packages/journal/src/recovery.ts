import { join } from 'node:path';
import { baseName, parentPath } from '@omoospace/core/base';
import { isTaken, realDisk } from '@omoospace/core/disk';
import { isFileManagerJunk, digestOf } from './additions';
import { Draft } from './draft';
import { PurgedPaths } from './purged-paths';
import type { Journal } from './journal';
import { originalOf } from './originals';
import {
  identityOf,
  isAddition,
  isAsWritten,
  isRelink,
  reusingSteps,
  reversed,
  type Step,
} from './steps';
import { isTrashing } from './trash';

export interface UnrestoredPath {
  path: string;
  /** Where the file stays in the trash, and why. Unset if it is not in the trash. */
  stays?: { at: string; reason: string };
}

/** Which of a journal's steps are made, going by the disk. */
export interface RecoveryPlan {
  /** No step from here on is made. */
  position: number;
  /** The steps before `position` that are not made either. */
  unmade: Set<number>;
  /** The later changes that block the undo of the other steps. */
  obstacles: string[];
  /** The omoospace as it will be once undone. */
  undone: Draft;
  /** The paths that `clean` removed and that are not restored. They do not block the undo. */
  left: UnrestoredPath[];
  /** Everything that is missing because of `clean`, by its path after the undo. */
  gone: PurgedPaths;
}

/**
 * After a power cut the log may be behind the files, or ahead of files on another disk. So each step,
 * last first, is reversed on a draft if the draft shows that the step was made.
 */
export function planRecovery(root: string, journal: Journal): RecoveryPlan {
  const { steps, position: logged, isCutOff } = journal;
  const gone = PurgedPaths.before(journal);
  const left = [] as UnrestoredPath[];
  const explainedByClean = new Set<number>();
  const draft = new Draft(realDisk, root, true);
  const reusing = reusingSteps(steps);
  const known = new Set(steps.flatMap((step) => (step.do === 'move' && step.id) || []));
  const reasons = new Map<number, string>();
  let made = 0;

  /** A swap leaves the same names, so only the files' identities show whether it was made. */
  const holdsAnotherFile = (step: Step, index: number) => {
    if (step.do !== 'move' || !reusing.has(index)) return false;
    const origin = draft.itemAt(step.to)?.origin;
    const id = origin && identityOf(join(root, origin.path));
    return id && known.has(id) ? id !== step.id : index > Math.max(logged, made);
  };
  for (const [index, step] of [...steps.entries()].reverse()) {
    // Someone may have removed the originals to make room, and the links can be reversed without them.
    const isUnmade =
      isRelink(step) && index >= logged - Number(isCutOff) && !isTaken(originalOf(root, step));
    const reason = isUnmade || holdsAnotherFile(step, index) ? '' : simulate(draft, reversed(step));
    if (reason === undefined) made ||= index + 1;
    else reasons.set(index, reason);

    if (reason === undefined || isRelink(step)) gone.follow(reversed(step));
    else if (step.do === 'move' && isTrashing(step)) {
      explainedByClean.add(index);
      const path = step.from;
      const isThere = draft.itemAt(step.from) !== undefined;
      if (!isThere) gone.add(path);
      if (draft.itemAt(step.to)) left.push({ path, stays: { at: step.to, reason } });
      else if (!isThere || !isCutOff) left.push({ path });
    } else if (gone.explains(reversed(step), draft)) {
      explainedByClean.add(index);
      left.push({ path: step.do === 'move' ? step.to : step.path });
      gone.follow(reversed(step));
    }
  }

  const position = Math.max(logged, made);
  const unmade = new Set([...reasons.keys()].filter((index) => index < position));
  // Skipping a step was correct if the step can be made again on the rolled-back draft.
  const obstacles = (unmade.size > 0 ? steps.slice(0, position) : []).flatMap((step, index) => {
    const obstacle = explainedByClean.has(index) ? undefined : simulate(draft, step);
    return obstacle && unmade.has(index) ? reasons.get(index) || obstacle : [];
  });
  const undone = unmade.size === 0 ? draft : new Draft(realDisk, root, true);
  if (undone !== draft)
    for (const step of steps.filter((_, index) => !reasons.has(index)).reverse())
      simulate(undone, reversed(step));
  return { position, unmade, obstacles: obstacles.reverse(), undone, left: left.reverse(), gone };
}

/** Applies a step to the draft, or returns what blocks the step. */
function simulate(draft: Draft, step: Step): string | undefined {
  const shown = (path: string) => draft.itemAt(path)?.origin?.path ?? path;
  const whyNotFree = (path: string) => {
    if (draft.itemAt(path)) return `${shown(path)} is in the way`;
    const folder = parentPath(path);
    return draft.follow(join(draft.root, folder)) === 'folder' ? undefined : `${folder} is gone`;
  };

  if (isRelink(step)) return undefined;
  if (step.do === 'move') {
    const { from, to } = step;
    const obstacle = draft.itemAt(from) ? whyNotFree(to) : `${from} is gone`;
    if (!obstacle) draft.move([{ from, folder: parentPath(to), name: baseName(to) }]);
    return obstacle;
  }
  const { path } = step;
  const absolute = join(draft.root, path);
  if (step.do === 'make-folder') return whyNotFree(path) ?? void draft.makeFolder(path);
  if (step.do === 'add') return whyNotFree(path) ?? void draft.write(path, Buffer.alloc(0));
  if (step.do === 'write' && step.before === undefined)
    return whyNotFree(path) ?? void draft.write(path, Buffer.from(step.after ?? '', 'base64'));
  if (!draft.itemAt(path)) return `${path} is gone`;
  if (isAddition(step)) {
    if (digestOf(join(draft.root, shown(path))) !== step.stamp)
      return `${shown(path)} has been saved since`;
  } else if (step.do === 'write') {
    const before = Buffer.from(step.before ?? '', 'base64');
    const held = draft.follow(absolute) === 'file' && draft.read(absolute, before.length);
    if (!held || !isAsWritten(held, step)) return `${shown(path)} has been edited since`;
    if (step.after !== undefined) return void draft.write(path, Buffer.from(step.after, 'base64'));
  } else {
    if (draft.itemAt(path)?.kind !== 'folder') return `${shown(path)} is no folder`;
    const [added] = draft.namesIn(path).filter((name) => !isFileManagerJunk(name));
    if (added) return `${shown(`${path}/${added}`)} would be left without its folder`;
  }
  return void draft.remove(path);
}
