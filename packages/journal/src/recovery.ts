import { join } from 'node:path';
import { baseName, parentPath } from '@omoospace/core/base';
import { isTaken, realDisk } from '@omoospace/core/disk';
import { isViewerLitter, digestOf } from './additions';
import { Draft } from './draft';
import { Gone } from './gone';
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

export interface Left {
  path: string;
  /** Where it stays and why. Unset if it is not in the trash. */
  stays?: { at: string; reason: string };
}

/** Which of a journal's steps are made, going by the disk. */
export interface RecoveryPlan {
  /** No step from here on is made. */
  position: number;
  /** Those before it that are not made either. */
  unmade: Set<number>;
  /** The later changes that keep the rest from being taken back. */
  obstacles: string[];
  /** The omoospace as it will be once undone. */
  undone: Draft;
  /** The paths that `clean` took and that do not come back. They are no obstacle to the rest. */
  left: Left[];
  /** All that is missing for that reason, under its path once undone. */
  gone: Gone;
}

/**
 * After a power cut the log may be behind the files, or ahead of those on another disk. So each
 * step, from the last, is taken back on a draft if the draft shows that it was made.
 */
export function planRecovery(root: string, journal: Journal): RecoveryPlan {
  const { steps, position: logged, isCutOff } = journal;
  const gone = Gone.before(journal);
  const left = [] as Left[];
  const excused = new Set<number>();
  const draft = new Draft(realDisk, root, true);
  const reusing = reusingSteps(steps);
  const known = new Set(steps.flatMap((step) => (step.do === 'move' && step.id) || []));
  const reasons = new Map<number, string>();
  let made = 0;

  /** Before and after a swap the names are the same, and only the files tell. */
  const holdsAnother = (step: Step, index: number) => {
    if (step.do !== 'move' || !reusing.has(index)) return false;
    const origin = draft.itemAt(step.to)?.origin;
    const id = origin && identityOf(join(root, origin.path));
    return id && known.has(id) ? id !== step.id : index > Math.max(logged, made);
  };
  for (const [index, step] of [...steps.entries()].reverse()) {
    // Someone may have removed the originals to make room, and the links can be reversed without them.
    const isUnmade =
      isRelink(step) && index >= logged - Number(isCutOff) && !isTaken(originalOf(root, step));
    const reason = isUnmade || holdsAnother(step, index) ? '' : tryOn(draft, reversed(step));
    if (reason === undefined) made ||= index + 1;
    else reasons.set(index, reason);

    if (reason === undefined || isRelink(step)) gone.follow(reversed(step));
    else if (step.do === 'move' && isTrashing(step)) {
      excused.add(index);
      const path = step.from;
      const isThere = draft.itemAt(step.from) !== undefined;
      if (!isThere) gone.add(path);
      if (draft.itemAt(step.to)) left.push({ path, stays: { at: step.to, reason } });
      else if (!isThere || !isCutOff) left.push({ path });
    } else if (gone.explains(reversed(step), draft)) {
      excused.add(index);
      left.push({ path: step.do === 'move' ? step.to : step.path });
      gone.follow(reversed(step));
    }
  }

  const position = Math.max(logged, made);
  const unmade = new Set([...reasons.keys()].filter((index) => index < position));
  // A step was rightly passed over if it can be made again from where the draft now stands.
  const obstacles = (unmade.size > 0 ? steps.slice(0, position) : []).flatMap((step, index) => {
    const obstacle = excused.has(index) ? undefined : tryOn(draft, step);
    return obstacle && unmade.has(index) ? reasons.get(index) || obstacle : [];
  });
  const undone = unmade.size === 0 ? draft : new Draft(realDisk, root, true);
  if (undone !== draft)
    for (const step of steps.filter((_, index) => !reasons.has(index)).reverse())
      tryOn(undone, reversed(step));
  return { position, unmade, obstacles: obstacles.reverse(), undone, left: left.reverse(), gone };
}

/** Gives what is in the step's way, if anything is. */
function tryOn(draft: Draft, step: Step): string | undefined {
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
    const [added] = draft.namesIn(path).filter((name) => !isViewerLitter(name));
    if (added) return `${shown(`${path}/${added}`)} would be left without its folder`;
  }
  return void draft.remove(path);
}
