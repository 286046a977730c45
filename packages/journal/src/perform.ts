import fs from 'node:fs';
import { join, sep } from 'node:path';
import {
  causeOf,
  InUseError,
  isInUse,
  OmoospaceError,
  remedyFor,
  systemCode,
} from '@omoospace/core/base/error';
import { discard, patiently } from '@omoospace/core/disk/busy';
import type { Interruption } from '@omoospace/core/disk/interruption';
import { copyAcross, tryRename } from '@omoospace/core/disk/move';
import { heldAt, writeWhole } from '@omoospace/core/disk/write-whole';
import { Unfit } from '@omoospace/links';
import { relinkScene, restoreScene, rewriteBeside } from './replace-scene';
import { isRelink, type Relink, type Step } from './steps';
import type { WriteAhead } from './write-ahead';

/** A file manager leaves these in any folder that it shows, and makes them again. */
export function isViewerLitter(name: string): boolean {
  return /^(\.DS_Store|Thumbs\.db)$/i.test(name);
}

/**
 * Makes one step, unless the disk is no longer as the step expects. `onCopy` hears of a move across
 * devices, which may give the path of something that it kept behind. A plain rename gives no
 * promise, as there may be a hundred thousand.
 */
export function perform(
  root: string,
  step: Step,
  onCopy: () => void,
  interruption: Interruption,
  ahead?: WriteAhead,
): Promise<string | void> | undefined {
  const explain = (error: unknown) => {
    if (error instanceof OmoospaceError) throw error;
    if (error instanceof Unfit) throw failure(step, error.message);
    throw failure(
      step,
      systemCode(error) === 'EEXIST' ? 'something is there now' : causeOf(error),
      error,
    );
  };
  if (step.do === 'restore') return restoreScene(root, step, interruption).catch(explain);
  if (isRelink(step))
    return (ahead?.take(step, interruption) ?? rewriteBeside(root, step, interruption))
      .then((rewritten) => relinkScene(root, step, rewritten))
      .catch(explain);
  if (step.do !== 'move') return change(root, step).catch(explain);
  const [from, to] = [root + sep + step.from, root + sep + step.to];
  try {
    if (tryRename(from, to)) return undefined;
  } catch (error) {
    explain(error);
  }
  onCopy();
  return copyAcross(from, to, interruption).catch(explain);
}

async function change(root: string, step: Exclude<Step, { do: 'move' } | Relink>): Promise<void> {
  const path = join(root, step.path);
  if (step.do === 'write') {
    const assertAsPlanned = () => {
      if (heldAt(path)?.toString('base64') !== step.before)
        throw failure(step, 'it has changed meanwhile');
    };
    if (step.after !== undefined)
      return writeWhole(path, Buffer.from(step.after, 'base64'), assertAsPlanned);
    patiently(() => (assertAsPlanned(), fs.unlinkSync(path)));
  } else if (step.do === 'make-folder') fs.mkdirSync(path);
  else {
    for (const name of fs.readdirSync(path).filter(isViewerLitter)) discard(join(path, name));
    patiently(() => fs.rmdirSync(path));
  }
}

function failure(step: Step, cause: string, error?: unknown): OmoospaceError {
  const act =
    step.do === 'move'
      ? `move ${step.from} to ${step.to}`
      : `${step.do.replace('-', ' the ')} ${step.path}`;
  const Fault = isInUse(error) ? InUseError : OmoospaceError;
  return new Fault('unwritable', `Cannot ${act}: ${cause}.`, remedyFor(error, ''));
}
