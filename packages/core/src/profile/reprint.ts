import type { Document } from 'yaml';
import { yaml } from '../base/libraries';

// No folding, so that a long description stays on the line where its author left it.
export const FORMAT = { lineWidth: 0, flowCollectionPadding: false };

/**
 * The text of an edited document. The `yaml` library reformats everything, so only the changed
 * lines are taken from its output, and the rest stay as their author typed them.
 */
export function reprint(source: string, original: Document, edited: Document): string {
  const print = (document: Document) => document.toString({ ...FORMAT, ...indentationOf(source) });
  const printed = print(edited);
  if (!yaml().isMap(original.contents)) return printed;

  const before = linesOf(print(original));
  const after = linesOf(printed);
  const typed = linesOf(source);
  const head = sharedLines(before, after);
  const tail = sharedLines(before.slice(head).reverse(), after.slice(head).reverse());
  const typedHead = linesHolding(typed, before.slice(0, head));
  const typedTail = linesHolding(typed.toReversed(), before.slice(before.length - tail));
  const lines = [
    ...typed.slice(0, typedHead),
    ...after.slice(head, after.length - tail),
    ...typed.slice(typed.length - typedTail),
  ];
  const spliced = `${lines.join('\n')}\n`;

  // With uneven indentation, the old and new lines may not fit together, so verify the result.
  const reread = yaml().parseDocument(spliced, { schema: 'failsafe', uniqueKeys: false });
  const text = (each: string) =>
    linesOf(each)
      .filter((line) => line.trim())
      .join('\n');
  return reread.errors.length === 0 && text(print(reread)) === text(printed) ? spliced : printed;
}

function linesOf(text: string): string[] {
  return text.replace(/\n$/, '').split('\n');
}

/** How many lines both start with, not counting blank ones at the end of that run. */
function sharedLines(a: string[], b: string[]): number {
  let count = 0;
  while (count < a.length && a[count] === b[count]) count++;
  while (count > 0 && !a[count - 1]?.trim()) count--;
  return count;
}

/** How many of the first `lines` hold as many non-space characters as `wanted`. */
function linesHolding(lines: string[], wanted: string[]): number {
  const countNonSpace = (line = '') => line.replace(/\s/g, '').length;
  let count = 0;
  let left = countNonSpace(wanted.join(''));
  while (left > 0 && count < lines.length) left -= countNonSpace(lines[count++]);
  return count;
}

function indentationOf(source: string): { indent: number; indentSeq: boolean } {
  const lines = linesOf(source).filter((line) => /^ *[^\s#]/.test(line));
  const nested = lines.find(
    (line, index) => line.startsWith(' ') && !lines[index - 1]?.startsWith('-'),
  );
  const indent = nested && !source.includes('\n- ') ? nested.search(/\S/) : 2;
  return { indent, indentSeq: !lines.some((line) => line.startsWith('- ')) };
}
