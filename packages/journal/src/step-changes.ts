import { baseName } from '@omoospace/core/base';
import type { PlannedChange } from '@omoospace/core/plan';
import type { Relocation } from './relocations';
import { ASIDE, type Step } from './steps';

const ACTIONS = {
  'make-folder': 'create',
  'remove-folder': 'delete',
  add: 'create',
  'take-back': 'trash',
  relink: 'relink',
  restore: 'relink',
} as const;

/** The steps' moves, then their other changes. */
export function changesOf(
  steps: readonly Step[],
  moves: readonly Relocation[] = movesOf(steps),
): PlannedChange[] {
  const others = steps.flatMap((step): PlannedChange | [] => {
    if (step.do === 'move') return [];
    if (step.do !== 'write') return { action: ACTIONS[step.do], path: step.path };
    const { before, after, path } = step;
    return {
      action: before === undefined ? 'create' : after === undefined ? 'delete' : 'update',
      path,
    };
  });
  return [...moves.map(({ from, to }) => ({ action: 'move', path: from, to }) as const), ...others];
}

/** A move via a temporary name counts as one move. */
export function movesOf(steps: readonly Step[]): Relocation[] {
  const moves = steps.filter((step) => step.do === 'move');
  const isAside = (path: string) => baseName(path).startsWith(ASIDE);
  const onward = new Map(
    moves.flatMap((move) => (isAside(move.from) ? [[baseName(move.from), move]] : [])),
  );
  const joined = new Set<Relocation>();
  return moves.flatMap((move) => {
    const rest = isAside(move.to) ? onward.get(baseName(move.to)) : undefined;
    if (rest) joined.add(rest);
    return joined.has(move) ? [] : { from: move.from, to: (rest ?? move).to };
  });
}
