import fs from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { copyAcross, isSameTree, tryRename } from '../disk/move';
import { discard, isTaken } from '../disk/swap';
import { abandonedIn } from '../disk/temporary';
import { writeWhole } from '../disk/write-whole';
import { causeOf, OmoospaceError, systemCode } from '../error';
import type { Step } from './steps';

/** A file manager leaves these in any folder that it shows, and makes them again. */
export function isViewerLitter(name: string): boolean {
  return /^(\.DS_Store|Thumbs\.db)$/i.test(name);
}

/**
 * Makes one step, unless the disk is no longer as the step expects. `onCopy` hears of a move across
 * devices. A plain rename gives no promise, as there may be a hundred thousand.
 */
export function perform(root: string, step: Step, onCopy: () => void): Promise<void> | undefined {
  const explain = (error: unknown) => {
    throw error instanceof OmoospaceError ? error : failure(step, causeOf(error));
  };
  if (step.do !== 'move') return change(root, step).catch(explain);
  const [from, to] = [root + sep + step.from, root + sep + step.to];
  try {
    // A rename would replace it without a word.
    if (isTaken(to)) throw failure(step, 'something is there now');
    if (tryRename(from, to)) return undefined;
  } catch (error) {
    explain(error);
  }
  onCopy();
  return copyAcross(from, to).catch(explain);
}

async function change(root: string, step: Exclude<Step, { do: 'move' }>): Promise<void> {
  const path = join(root, step.path);
  if (step.do === 'write') {
    if (heldAt(path) !== step.before) throw failure(step, 'it has changed meanwhile');
    if (step.after === undefined) fs.unlinkSync(path);
    else await writeWhole(path, Buffer.from(step.after, 'base64'));
  } else if (step.do === 'make-folder') fs.mkdirSync(path);
  else {
    for (const name of fs.readdirSync(path).filter(isViewerLitter)) fs.rmSync(join(path, name));
    fs.rmdirSync(path);
  }
}

function failure(step: Step, cause: string): OmoospaceError {
  const act =
    step.do === 'move'
      ? `move ${step.from} to ${step.to}`
      : `${step.do.replace('-', ' the ')} ${step.path}`;
  return new OmoospaceError('unwritable', `Cannot ${act}: ${cause}.`, '');
}

function heldAt(path: string): string | undefined {
  try {
    return fs.readFileSync(path, 'base64');
  } catch (error) {
    if (systemCode(error) === 'ENOENT' && !isTaken(path)) return undefined;
    throw error;
  }
}

/** Whether a step that was cut off took effect. */
export function tookEffect(root: string, step: Step): boolean {
  if (step.do === 'move') return !isTaken(join(root, step.from)) && isTaken(join(root, step.to));
  const path = join(root, step.path);
  if (step.do === 'write') return heldAt(path) === step.after;
  return isTaken(path) === (step.do === 'make-folder');
}

/** Removes what a step that was cut off had half made. */
export async function clearUp(root: string, step: Step, wasCopying: boolean): Promise<void> {
  const paths = (step.do === 'move' ? [step.from, step.to] : [step.path]).map((path) =>
    join(root, path),
  );
  const [from = '', to = ''] = paths;
  if (wasCopying && isTaken(from) && isTaken(to) && (await isSameTree(from, to))) discard(to);
  for (const { path, purpose } of paths.flatMap((each) => abandonedIn(dirname(each))))
    if (purpose === 'tmp') fs.rmSync(path, { recursive: true, force: true });
}
