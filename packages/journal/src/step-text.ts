import { baseName, childPath, count, groupBy, parentPath } from '@omoospace/core/base';
import { groupSequences, sequencePattern } from '@omoospace/core/names';
import type { Relocation } from './relocations';
import { movesOf } from './step-changes';
import { isAddition, type Step } from './steps';

/** One line for each move, and one for a whole sequence. */
export function describeMoves(moves: readonly Relocation[], verb = 'MOVE'): string[] {
  const byFolders = groupBy(moves, ({ from, to }) => `${parentPath(from)}\0${parentPath(to)}`);
  return [...byFolders.values()].flatMap((group) => {
    const byName = new Map(group.map((move) => [baseName(move.from), move]));
    const { sequences, singles } = groupSequences([...byName.keys()].sort());
    const line = (name: string) => `${verb} ${byName.get(name)?.from} -> ${byName.get(name)?.to}`;
    const sequenceLines = sequences.flatMap((sequence) => {
      const frames = sequence.files.flatMap((name) => byName.get(name) ?? []);
      const [{ from, to } = { from: '', to: '' }] = frames;
      const [moved] = groupSequences(frames.map((frame) => baseName(frame.to))).sequences;
      if (moved?.files.length !== frames.length) return sequence.files.map(line);
      const before = childPath(parentPath(from), sequencePattern(sequence));
      const after = childPath(parentPath(to), sequencePattern(moved));
      return `${verb} ${before} -> ${after} (${count(frames.length, 'file')})`;
    });
    return [...singles.map(line), ...sequenceLines];
  });
}

/** The steps' moves, then their other changes. */
export function describeSteps(
  steps: readonly Step[],
  moves: readonly Relocation[] = movesOf(steps),
): string[] {
  const others = steps.flatMap((step) => {
    if (step.do === 'move' || step.do === 'relink') return [];
    if (step.do === 'restore') return `RESTORE the links of ${step.path}`;
    if (isAddition(step)) return `${step.do === 'add' ? 'CREATE' : 'TRASH'} ${step.path}`;
    if (step.do !== 'write')
      return `${step.do === 'make-folder' ? 'CREATE' : 'REMOVE'} ${step.path}/`;
    const verb =
      step.before === undefined ? 'CREATE' : step.after === undefined ? 'REMOVE' : 'UPDATE';
    return `${verb} ${step.path}`;
  });
  return [...describeMoves(moves), ...others];
}
