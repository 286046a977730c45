// Why a job is out of date.
import { baseName, count, suggestCommand } from '@omoospace/core/base';
import { describeFault, faultTexts, type LinkFault } from '@omoospace/graph';
import { BUILT } from '../records/receipt';

export type Reason =
  | { kind: 'new' | 'step' | 'moved-output' | 'unfinished' | 'program' }
  /** An input, or with the last two an output. `through` is the scene that loads it. */
  | {
      kind: 'changed' | 'added' | 'removed' | 'output-missing' | 'retouched';
      path: string;
      through?: string;
    }
  | { kind: 'damaged-receipt'; path: string }
  | { kind: 'unsettled'; fault: LinkFault }
  /** Another job comes first, and may change what this one loads. */
  | { kind: 'follows'; job: string };

const TEXTS = {
  new: 'it has not been built yet',
  step: 'its step has changed',
  'moved-output': 'it now writes to another place',
  unfinished: 'its last build did not finish',
  program: 'its frames are from two versions of its program',
  changed: 'changed',
  added: 'is new',
  removed: 'is gone, or is no longer loaded',
  'output-missing': 'is missing',
  retouched: 'was changed after it was built',
};

const LIST_THEM = 'list what it loads under "inputs" in the step.';

export function describeReason(reason: Reason): string {
  if (reason.kind === 'follows') return `it loads what ${reason.job} makes`;
  if (reason.kind === 'damaged-receipt')
    return `${BUILT}/${reason.path}.json is damaged. After a merge, keep either side of it`;
  if (reason.kind === 'unsettled') return describeDoubt(reason.fault);
  if (!('path' in reason)) return TEXTS[reason.kind];
  const { path, kind, through } = reason;
  const name = through && baseName(through);
  return `${path} ${TEXTS[kind]}${name ? `, through ${name}` : ''}`;
}

function describeDoubt(fault: LinkFault): string {
  const texts = faultTexts('');
  const remedy = fault.cause ?? texts[fault.why].remedy;
  const cause = `${describeFault(fault, texts)}${fault.cause ? ':' : '.'}`;
  const or = remedy ? `${remedy} Or ${LIST_THEM}` : `To settle that, ${LIST_THEM}`;
  return `${cause} ${or}`.slice(0, -1);
}

/** The first reason, and how many more files there are. */
export function describeReasons([first, ...more]: readonly Reason[]): string {
  const files = more.filter((reason) => 'path' in reason).length;
  const rest = first && 'path' in first && files > 0 ? `, and ${count(files, 'more file')}` : '';
  return first ? describeReason(first) + rest : '';
}

/** A sentence with its remedy. */
export function describeMissing([first, ...more]: readonly [LinkFault, ...LinkFault[]]): string {
  const others =
    more.length > 0 ? ` ${count(more.length, 'more file')} cannot be found either.` : '';
  const remedy = first.scene.startsWith('the step ')
    ? 'Restore it, or take it out of "inputs".'
    : `Restore it, or run "${suggestCommand('relink')}".`;
  return `${describeFault(first, faultTexts(''))}.${others} ${remedy}`;
}
