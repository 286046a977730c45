// A change in several omoospaces.
import { randomBytes } from 'node:crypto';
import { relative, resolve, sep } from 'node:path';
import { OmoospaceError } from '@omoospace/core/base';
import { type JournalGroup, mainOf, realDisk, tryList } from '@omoospace/core/disk';
import { Journal } from './journal';
import type { Step } from './steps';

const relativePath = (from: string, to: string) => relative(from, to).split(sep).join('/');

/** The `JournalGroup` of a main journal: the parts of `old`, plus `others`. */
export function jointOf(root: string, others: readonly string[], old?: JournalGroup): JournalGroup {
  const parts = new Set([
    ...(old?.parts ?? []),
    ...others.map((other) => relativePath(root, other)),
  ]);
  return { id: old?.id ?? randomBytes(8).toString('hex'), parts: [...parts] };
}

export function beginPart(
  { root, steps }: { root: string; steps: readonly Step[] },
  command: string,
  { id }: JournalGroup,
  mainRoot: string,
  number: number,
): Journal {
  return Journal.begin(root, {
    command,
    steps,
    joint: { id, main: { root: relativePath(root, mainRoot), number } },
  });
}

/** The journals of the last change that touched an omoospace. */
export interface LastChange {
  /** The main journal comes first. A part is left out if its omoospace has had a later change. */
  journals: [Journal, ...Journal[]];
  /** The roots of the parts that are not there. */
  absent: string[];
  /** Set if only a part is left: the root in which the change was undone or forgotten. */
  droppedIn?: string;
}

export function lastChangeOf(own: Journal): LastChange {
  const { root, joint, command } = own;
  if (!joint?.main) return withParts(own);
  const main = mainOf(root, joint);
  const where = relativePath(root, main.root);
  const refuse = (problem: string, remedy: string) =>
    new OmoospaceError(
      'exists',
      `"${command}" was run in ${where}, which ${problem}.`,
      `${remedy}, or pass --forget to keep things here as they are.`,
    );
  if (!tryList(realDisk, main.root)) throw refuse('cannot be reached', 'Mount it');
  if (main.base === undefined)
    return { journals: [own], absent: [], droppedIn: own.isCutOff ? undefined : where };
  const last = Journal.last(main.root);
  if (last?.base !== main.base) throw refuse('has had a later change', 'Undo that one there first');
  return withParts(last);
}

function withParts(main: Journal): LastChange {
  const roots = (main.joint?.parts ?? []).map((path) => resolve(main.root, path));
  const absent = roots.filter((root) => !tryList(realDisk, root));
  const parts = roots.flatMap((root) => {
    const last = Journal.last(root);
    return last?.joint?.main && last.joint.id === main.joint?.id ? last : [];
  });
  return { journals: [main, ...parts], absent };
}
