import { abridged, asWarnings, painter, printable, type TextStyle } from '@omoospace/core/base';
import { formatTrace } from '@omoospace/core/queries';
import { stateWordOf } from './links-text';
import type { LinkedTrace, TracedUse } from './trace';

export function formatLinkedTrace(traced: LinkedTrace, style: TextStyle = {}): string {
  const paint = painter(style.coloured);
  const { uses, usedBy, writtenBy, caution, deleted } = traced;
  const block = (heading: string, lines: string[]) =>
    lines.length > 0
      ? [paint('bold', heading), ...abridged(lines, style).map((line) => `  ${line}`)]
      : [];
  const lineOf = (use: TracedUse, ...more: (string | false | undefined)[]) =>
    [
      printable(use.path),
      ...[use.through && `through ${use.through}`, ...more].flatMap((remark) =>
        remark ? paint('dim', printable(remark)) : [],
      ),
    ].join('  ');
  const blocks = [
    deleted ? [paint('red', printable(`${traced.path} is not there.`))] : [],
    block(
      'It uses',
      uses.map(
        (use) =>
          `${stateWordOf({ role: 'input', ...use }, paint)}  ${lineOf(use, use.kind === 'mention' && 'by name')}`,
      ),
    ),
    block('It is written by', writtenBy.map(printable)),
    block(
      'It is used by',
      usedBy.map((use) => lineOf(use, remarkOn(use), use.older && 'an older version')),
    ),
    [
      ...(usedBy.length > 0 ? [] : ['No scene loads it.']),
      ...asWarnings(caution ? [paint('yellow', printable(caution))] : [], style),
    ],
  ].flatMap((lines) => (lines.length > 0 ? `${lines.join('\n')}\n` : []));
  const hasLineage = traced.kind !== 'other' && !deleted;
  return [...(hasLineage ? [formatTrace(traced, style)] : []), ...blocks].join('\n');
}

function remarkOn({ kind, certainty, owner }: LinkedTrace['usedBy'][number]): string | undefined {
  if (kind === 'link') return certainty === 'certain' ? undefined : 'loads a file of that name';
  if (kind === 'listed') return `lists it in ${owner}`;
  return { mention: 'names it', companion: 'has it as a companion', symlink: 'is a link to it' }[
    kind
  ];
}
