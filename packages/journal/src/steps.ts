import { randomBytes } from 'node:crypto';
import { lstatSync } from 'node:fs';
import { join } from 'node:path';
import { fold, parentPath, segmentsOf, systemCode } from '@omoospace/core/base';
import { OWN_FOLDER } from '@omoospace/core/disk';
import { isProfileName } from '@omoospace/core/names';
import type { Change } from '@omoospace/formats';
import { type Draft, type Item, pathAt, type Spot } from './draft';

/** One change to the disk that is either made or not, and that can be reversed. */
export type Step =
  /** `id` identifies the file when a name passes from one file to another. */
  | { do: 'move'; from: string; to: string; id?: string }
  | { do: 'make-folder' | 'remove-folder'; path: string }
  | Write
  | Addition
  | Relink;

/** Writes a small file. `before` and `after` are base64, and unset where the file does not exist. */
export interface Write {
  do: 'write';
  path: string;
  before?: string;
  after?: string;
}

/** A crash may leave a new file empty, and deleting an empty file loses nothing. */
export function isAsWritten(held: Buffer, { before, after }: Write): boolean {
  return held.toString('base64') === before || (after === undefined && held.length === 0);
}

/** Brings in a file or a folder that was prepared elsewhere. Undo takes it back to the trash, unless its `stamp` has changed. */
export interface Addition {
  do: 'add' | 'take-back';
  path: string;
  stamp: string;
}

export const isAddition = (step: Step): step is Addition =>
  step.do === 'add' || step.do === 'take-back';

/** Rewrites links in a scene. The journal keeps the scene as it was, under the name `original`. */
export interface Relink {
  do: 'relink' | 'restore';
  path: string;
  original: string;
  changes: Change[];
}

export const isRelink = (step: Step): step is Relink =>
  step.do === 'relink' || step.do === 'restore';

/** The name prefix of a file that is temporarily moved aside. */
export const ASIDE = 'omoospace-moving-';

export function reversed(step: Step): Step {
  if (step.do === 'move') return { do: 'move', from: step.to, to: step.from };
  if (step.do === 'write') return { ...step, before: step.after, after: step.before };
  if (isRelink(step)) return { ...step, do: step.do === 'relink' ? 'restore' : 'relink' };
  if (isAddition(step)) return { ...step, do: step.do === 'add' ? 'take-back' : 'add' };
  return { ...step, do: step.do === 'make-folder' ? 'remove-folder' : 'make-folder' };
}

export function pathsOfStep(step: Step): string[] {
  return step.do === 'move' ? [step.from, step.to] : [step.path];
}

/** The indexes of the moves to a path that an earlier move has vacated, or into such a folder. */
export function reusingSteps(steps: readonly Step[]): Set<number> {
  const left = new Set<string>();
  const reusing = new Set<number>();
  for (const [index, step] of steps.entries()) {
    if (step.do !== 'move') continue;
    for (let path = step.to; path; path = parentPath(path)) if (left.has(path)) reusing.add(index);
    left.add(step.from);
  }
  return reusing;
}

/** An id of a file or a folder that survives a rename. */
export function identityOf(absolute: string): string | undefined {
  try {
    const stats = lstatSync(absolute, { bigint: true });
    return stats.isDirectory() ? `${stats.ino}` : `${stats.ino}-${stats.size}-${stats.mtimeNs}`;
  } catch (error) {
    if (systemCode(error)) return undefined;
    throw error;
  }
}

/**
 * The steps that make the disk match a draft. Folders are placed before their contents, and an item
 * that still has a wanted name is moved aside first. That covers swaps, chains and changes of case.
 */
export function stepsOf(draft: Draft): Step[] {
  const steps: Step[] = [];
  const placed = new Map<Item, Spot | undefined>();
  const spotOf = (item: Item) => (placed.has(item) ? placed.get(item) : item.origin?.spot);
  const pathOf = (item: Item) => pathAt(spotOf(item), spotOf);
  const origins = new Map<Step, string>();
  const moveTo = (item: Item, spot: Spot) => {
    const step = { do: 'move', from: pathOf(item), to: pathAt(spot, spotOf) } as const;
    steps.push(step);
    origins.set(step, item.origin?.path ?? '');
    placed.set(item, spot);
  };

  const changed = [...draft.touched].filter(
    ({ spot, origin }) =>
      spot?.parent !== origin?.spot?.parent || spot?.name !== origin?.spot?.name,
  );
  const leaving = new Map<Item, Map<string, Item[]>>();
  for (const item of changed) {
    const spot = item.origin?.spot;
    if (!spot) continue;
    const names = leaving.get(spot.parent) ?? new Map<string, Item[]>();
    leaving.set(spot.parent, names);
    names.set(fold(spot.name), [...(names.get(fold(spot.name)) ?? []), item]);
  }

  const arrivals = changed.flatMap((item) =>
    item.spot ? { item, spot: item.spot, rank: 2 * depthOf(item) + (item.origin ? 1 : 0) } : [],
  );
  for (const { item, spot } of arrivals.sort((a, b) => a.rank - b.rank)) {
    for (const occupant of leaving.get(spot.parent)?.get(fold(spot.name)) ?? [])
      if (!placed.has(occupant)) moveTo(occupant, { ...spot, name: asideName(draft, spot) });
    if (item.origin) moveTo(item, spot);
    else {
      placed.set(item, spot);
      const path = pathOf(item);
      if (item.bytes) steps.push({ do: 'write', path, after: item.bytes.toString('base64') });
      else if (path !== OWN_FOLDER) steps.push({ do: 'make-folder', path });
    }
  }

  for (const item of draft.touched) {
    if (!item.origin || !item.bytes) continue;
    const before = draft.source.read(join(draft.root, item.origin.path), Infinity);
    if (before?.equals(item.bytes)) continue;
    const old = before?.toString('base64');
    const after = item.bytes.toString('base64');
    steps.push({ do: 'write', path: pathOf(item), before: old, after });
  }
  const emptied = changed.filter(({ spot }) => !spot).map(pathOf);
  for (const path of emptied.sort((a, b) => segmentsOf(b).length - segmentsOf(a).length))
    steps.push({ do: 'remove-folder', path });
  if (reusingSteps(steps).size > 0)
    for (const [step, path] of origins)
      Object.assign(step, { id: identityOf(join(draft.root, path)) });
  return steps;
}

function depthOf({ spot }: Item): number {
  return spot ? 1 + depthOf(spot.parent) : 0;
}

/** The name is not hidden, so that a crash never leaves a file out of sight. */
function asideName(draft: Draft, { parent, name }: Spot): string {
  // The folder must remain an omoospace at every step, or no generator would find it to undo.
  const spare = /\.yml$/i.test(name) ? 'Omoospace.yaml' : 'Omoospace.yml';
  if (!parent.spot && isProfileName(name) && !draft.obstacleTo(spare)) return spare;
  return ASIDE + randomBytes(6).toString('hex');
}
