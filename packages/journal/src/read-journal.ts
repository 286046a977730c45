import fs from 'node:fs';
import { cannot, OmoospaceError } from '@omoospace/core/base/error';
import type { Step } from './steps';

/** Raised when a journal changes in a way that its readers must know of. */
export const FORMAT_VERSION = 2;

export function readText(path: string): string {
  try {
    return fs.readFileSync(path, 'utf8').replace(/^\uFEFF/, '');
  } catch (error) {
    throw cannot('read', path, error, 'Restore its permissions.');
  }
}

export function parse(path: string): { command: string; steps: Step[] } {
  const text = readText(path);
  let read: { formatVersion?: unknown; command?: unknown; steps?: unknown } | null;
  try {
    read = JSON.parse(text) as object;
  } catch {
    throw damaged(path);
  }
  const { formatVersion, command, steps } = read ?? {};
  if (typeof formatVersion === 'number' && formatVersion > FORMAT_VERSION)
    throw new OmoospaceError(
      'unreadable',
      `${path} has format ${formatVersion}, and this release reads format ${FORMAT_VERSION}.`,
      'Update omoospace.',
    );
  if (typeof command === 'string' && Array.isArray(steps) && steps.every(isStep))
    return { command, steps };
  throw damaged(path);
}

/** A folder may come from anyone with its journals in it, so no step may leave it. */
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
  } = (value ?? {}) as Record<string, unknown>;
  const isInside = (each: unknown) =>
    typeof each === 'string' && !/(^|[/\\])\.\.([/\\]|$)|^$/.test(each);
  if (act === 'move') return isInside(from) && isInside(to);
  if (act === 'relink')
    return (
      isInside(path) &&
      typeof original === 'string' &&
      /^\w+$/.test(original) &&
      Array.isArray(changes) &&
      changes.every(isChange)
    );
  const isKnown = act === 'write' || act === 'make-folder' || act === 'remove-folder';
  return isKnown && isInside(path) && typeof before === 'string' && typeof after === 'string';
}

function isChange(value: unknown): boolean {
  const { role, from, to, bases = '' } = (value ?? {}) as Record<string, unknown>;
  return [role, from, to, bases].every((field) => typeof field === 'string');
}

export function damaged(path: string): OmoospaceError {
  return new OmoospaceError(
    'unreadable',
    `The journal ${path} is damaged.`,
    'Restore it, or drop it with "nx g omoospace:undo --forget".',
  );
}
