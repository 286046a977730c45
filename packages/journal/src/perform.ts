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
  readIfExists,
  type Interruption,
  makeFolder,
  retryWhileBusy,
  purposeOf,
  putBack,
  renameToFree,
  tryRename,
  writeWhole,
} from '@omoospace/core/disk';
import { isProfileName } from '@omoospace/core/names';
import { RelinkError } from '@omoospace/formats';
import { isFileManagerJunk, digestOf } from './additions';
import { relinkScene, restoreScene, rewriteBeside } from './replace-scene';
import { type Addition, isAddition, isAsWritten, isRelink, type Step, type Write } from './steps';
import { isTrashing } from './trash';
import type { WriteAhead } from './write-ahead';

export interface StepContext {
  root: string;
  /** Called when a move has to copy across devices. */
  onCopy: () => void;
  interruption: Interruption;
  ahead?: WriteAhead;
  /** For the path of each addition, its absolute location while it is not added. */
  outside?: ReadonlyMap<string, string>;
}

/**
 * Makes one step, unless the disk is no longer as the step expects. A move across devices may return
 * the path of a file that it had to keep. A plain rename returns no promise, as there may be 100,000
 * of them.
 */
export function perform(step: Step, context: StepContext): Promise<string | void> | undefined {
  const explain = (error: unknown) => {
    if (error instanceof OmoospaceError) throw error;
    if (error instanceof RelinkError) throw failure(step, error.message);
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

function start(step: Step, context: StepContext): Promise<string | void> | undefined {
  const { root, interruption, ahead } = context;
  if (step.do === 'restore') return restoreScene(root, step, interruption);
  if (isRelink(step))
    return (ahead?.take(step, interruption) ?? rewriteBeside(root, step, interruption)).then(
      (rewritten) => relinkScene(root, step, rewritten, ahead?.needsNoAcl),
    );
  if (step.do === 'move') {
    // The folder must remain an omoospace at every instant, so its profile never gets a hidden name.
    const isPlain = isTrashing(step) || isProfileName(step.to);
    return move(root + sep + step.from, root + sep + step.to, context, isPlain);
  }
  if (isAddition(step)) return addOrTakeBack(step, context);
  const path = join(root, step.path);
  if (step.do === 'write') return write(path, step);
  if (step.do === 'make-folder') return void makeFolder(path);
  for (const name of fs.readdirSync(path).filter(isFileManagerJunk)) discard(join(path, name));
  return void retryWhileBusy(() => fs.rmdirSync(path));
}

/** A plain rename will do for a name that nobody saves to, as in the trash. */
function move(from: string, to: string, { onCopy, interruption }: StepContext, isPlain: boolean) {
  if (tryRename(from, to, isPlain ? renameToFree : undefined)) return undefined;
  onCopy();
  return copyAcross(from, to, interruption);
}

function addOrTakeBack(step: Addition, context: StepContext) {
  const path = join(context.root, step.path);
  const outside = context.outside?.get(step.path) as string;
  if (step.do === 'add') return move(outside, path, context, false);
  if (!purposeOf(basename(outside))) return move(path, outside, context, true);
  // A rollback moves the addition to a hidden name and deletes it, so it must hold nobody's work.
  if (digestOf(path) === step.stamp) {
    renameToFree(path, outside);
    if (digestOf(outside) === step.stamp) return undefined;
    putBack(outside, path);
  }
  throw failure(step, 'it has been saved since');
}

function write(path: string, step: Write): Promise<void> | undefined {
  const assertAsPlanned = () => {
    const held = readIfExists(path);
    if (!held || !isAsWritten(held, step)) throw failure(step, 'it has changed meanwhile');
  };
  if (step.after === undefined)
    return void retryWhileBusy(() => (assertAsPlanned(), fs.unlinkSync(path)));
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
