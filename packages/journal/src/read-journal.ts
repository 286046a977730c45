import fs from 'node:fs';
import { cannot, OmoospaceError, suggestCommand } from '@omoospace/core/base';
import type { JournalGroup } from '@omoospace/core/disk';
import type { Step } from './steps';

/** Increase this when journals change in a way that readers must know of. */
export const FORMAT_VERSION = 3;

export function readText(path: string): string {
  try {
    return new TextDecoder().decode(fs.readFileSync(path));
  } catch (error) {
    throw cannot(
      'read',
      path,
      error,
      'Restore its permissions, or leave the undo to the person who made that change.',
    );
  }
}

/** What `<n>.json` holds, beside its format version. */
export interface JournalFile {
  /** What the user ran: `rename Crab Lobster`. */
  command: string;
  steps: readonly Step[];
  /** Set where the command also made the omoospace's folder. */
  madeRoot?: boolean;
  /** Set where the command changed other omoospaces too. */
  joint?: JournalGroup;
}

export function parse(path: string): JournalFile {
  const text = readText(path);
  let read: Record<string, unknown> | null;
  try {
    read = JSON.parse(text) as typeof read;
  } catch {
    throw damaged(path);
  }
  const { formatVersion, command, steps, madeRoot, joint } = read ?? {};
  if (typeof formatVersion === 'number' && formatVersion > FORMAT_VERSION)
    throw new OmoospaceError(
      'unreadable',
      `${path} has format ${formatVersion}, and this release reads format ${FORMAT_VERSION}.`,
      'Update omoospace.',
    );
  if (typeof command === 'string' && Array.isArray(steps) && steps.every(isStep) && isJoint(joint))
    return { command, steps, madeRoot: madeRoot === true, joint };
  throw damaged(path);
}

/** Journals may arrive with an untrusted folder, so no step may point outside the root. */
function isStep(value: unknown): value is Step {
  const {
    do: act,
    from,
    to,
    path,
    before = '',
    after = '',
    original,
    changes,
    stamp,
  } = (value ?? {}) as Record<string, unknown>;
  const isInside = (each: unknown) =>
    typeof each === 'string' && !/(^|[/\\])\.\.([/\\]|$)|^$/.test(each);
  if (act === 'move') return isInside(from) && isInside(to);
  if (act === 'add') return isInside(path) && typeof stamp === 'string';
  if (act === 'relink')
    return (
      isInside(path) &&
      isInside(original) &&
      /^\w+(\/.+)?$/s.test(original as string) &&
      Array.isArray(changes) &&
      changes.every(isChange)
    );
  const isKnown = act === 'write' || act === 'make-folder' || act === 'remove-folder';
  return isKnown && isInside(path) && typeof before === 'string' && typeof after === 'string';
}

/** A joint points to other folders, but only their own journals say what may be done there. */
function isJoint(value: unknown): value is JournalGroup | undefined {
  if (value === undefined) return true;
  const { id, parts = [], main = { root: '', number: 0 } } = (value ?? {}) as JournalGroup;
  const roots: unknown[] = Array.isArray(parts) ? [...parts, main?.root] : [undefined];
  return [id, ...roots].every((each) => typeof each === 'string') && Number.isInteger(main.number);
}

function isChange(value: unknown): boolean {
  const { role, from, to, bases = '' } = (value ?? {}) as Record<string, unknown>;
  return [role, from, to, bases].every((field) => typeof field === 'string');
}

export function damaged(path: string): OmoospaceError {
  return new OmoospaceError(
    'unreadable',
    `The journal ${path} is damaged.`,
    `Restore it, or drop it with "${suggestCommand('undo', '--forget')}".`,
  );
}
