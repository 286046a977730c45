import fs from 'node:fs';
import { basename, join, sep } from 'node:path';
import {
  causeOf,
  InUseError,
  isInUse,
  OmoospaceError,
  remedyFor,
  systemCode,
} from '@omoospace/core/base';
import {
  copyAcross,
  discard,
  heldAt,
  type Interruption,
  makeFolder,
  patiently,
  purposeOf,
  putBack,
  renameToFree,
  tryRename,
  writeWhole,
} from '@omoospace/core/disk';
import { isProfileName } from '@omoospace/core/names';
import { Unfit } from '@omoospace/links';
import { isViewerLitter, digestOf } from './additions';
import { relinkScene, restoreScene, rewriteBeside } from './replace-scene';
import { type Addition, isAddition, isAsWritten, isRelink, type Step, type Write } from './steps';
import { isTrashing } from './trash';
import type { WriteAhead } from './write-ahead';

export interface Context {
  root: string;
  /** Hears of a move across devices. */
  onCopy: () => void;
  interruption: Interruption;
  ahead?: WriteAhead;
  /** Under the path of each addition, where it lies while it is not added. That is absolute. */
  outside?: ReadonlyMap<string, string>;
}

/**
 * Makes one step, unless the disk is no longer as the step expects. A move across devices may give
 * the path of something that it kept behind. A plain rename gives no promise, as there may be a
 * hundred thousand.
 */
export function perform(step: Step, context: Context): Promise<string | void> | undefined {
  const explain = (error: unknown) => {
    if (error instanceof OmoospaceError) throw error;
    if (error instanceof Unfit) throw failure(step, error.message);
    throw failure(
      step,
      systemCode(error) === 'EEXIST' ? 'something is there now' : causeOf(error),
      error,
    );
  };
  try {
    return start(step, context)?.catch(explain);
  } catch (error) {
    return explain(error);
  }
}

function start(step: Step, context: Context): Promise<string | void> | undefined {
  const { root, interruption, ahead } = context;
  if (step.do === 'restore') return restoreScene(root, step, interruption);
  if (isRelink(step))
    return (ahead?.take(step, interruption) ?? rewriteBeside(root, step, interruption)).then(
      (rewritten) => relinkScene(root, step, rewritten),
    );
  if (step.do === 'move') {
    // The omoospace must stay one at every instant, so its profile never takes a hidden name.
    const isPlain = isTrashing(step) || isProfileName(step.to);
    return move(root + sep + step.from, root + sep + step.to, context, isPlain);
  }
  if (isAddition(step)) return addOrTakeBack(step, context);
  const path = join(root, step.path);
  if (step.do === 'write') return write(path, step);
  if (step.do === 'make-folder') return void makeFolder(path);
  for (const name of fs.readdirSync(path).filter(isViewerLitter)) discard(join(path, name));
  return void patiently(() => fs.rmdirSync(path));
}

/** A plain rename will do for a name that nobody saves to, as in the trash. */
function move(from: string, to: string, { onCopy, interruption }: Context, isPlain: boolean) {
  if (tryRename(from, to, isPlain ? renameToFree : undefined)) return undefined;
  onCopy();
  return copyAcross(from, to, interruption);
}

function addOrTakeBack(step: Addition, context: Context) {
  const path = join(context.root, step.path);
  const outside = context.outside?.get(step.path) as string;
  if (step.do === 'add') return move(outside, path, context, false);
  if (!purposeOf(basename(outside))) return move(path, outside, context, true);
  // A rollback puts it under a hidden name that is then removed, so it must hold nobody's work.
  if (digestOf(path) === step.stamp) {
    renameToFree(path, outside);
    if (digestOf(outside) === step.stamp) return undefined;
    putBack(outside, path);
  }
  throw failure(step, 'it has been saved since');
}

function write(path: string, step: Write): Promise<void> | undefined {
  const assertAsPlanned = () => {
    const held = heldAt(path);
    if (!held || !isAsWritten(held, step)) throw failure(step, 'it has changed meanwhile');
  };
  if (step.after === undefined)
    return void patiently(() => (assertAsPlanned(), fs.unlinkSync(path)));
  const bytes = Buffer.from(step.after, 'base64');
  if (step.before !== undefined) return writeWhole(path, bytes, assertAsPlanned);
  const file = fs.openSync(path, 'wx');
  try {
    if (bytes.length > 0) fs.writeFileSync(file, bytes);
  } catch (error) {
    fs.closeSync(file);
    discard(path);
    throw error;
  }
  return void fs.closeSync(file);
}

function failure(step: Step, cause: string, error?: unknown): OmoospaceError {
  const act =
    step.do === 'move'
      ? `move ${step.from} to ${step.to}`
      : `${step.do.replace('-folder', ' the folder').replace('-', ' ')} ${step.path}`;
  const Fault = isInUse(error) ? InUseError : OmoospaceError;
  return new Fault('unwritable', `Cannot ${act}: ${cause}.`, remedyFor(error, ''));
}
