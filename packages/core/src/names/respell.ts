import type { FileName } from './file-name';
import { partsOf, type Style } from './style';
import { isMeaningful, wordsOf } from './words';

const LEADING_MARK = /^(copy (\(\d+\) )?of |blendcache_)/i;

type Named = Pick<FileName, 'stem'> & { name: string };

/** A name with another stem, and with its marks and its extension as they were. */
export function withStem({ name, stem }: Named, other: string): string {
  const mark = LEADING_MARK.exec(name)?.[0] ?? '';
  const start = name.startsWith(stem, mark.length) ? mark.length : Math.max(0, name.indexOf(stem));
  return name.slice(0, start) + other + name.slice(start + stem.length);
}

/**
 * Rewrites a name to have the `wanted` route parts. Versions, frame numbers, modifiers and marks
 * are kept, and so is the spelling of the unchanged parts at the start and the end.
 */
export function withParts(
  named: Named & { parts: readonly string[] },
  wanted: readonly string[],
  style: Style,
): string {
  const written = named.parts.join('_');
  if (written && `${named.stem}_`.startsWith(`${written}_`))
    return withStem(named, wanted.join('_') + named.stem.slice(written.length));

  const subject = style.subject(named.stem);
  const pieces = subject.split('_');
  const current = pieces.flatMap((piece, index) =>
    partsOf(piece, style).map((part) => ({ part, index })),
  );
  const shortest = Math.min(current.length, wanted.length);
  let head = 0;
  let tail = 0;
  while (tail < shortest && current.at(-1 - tail)?.part === wanted.at(-1 - tail)) tail++;
  while (head + tail < shortest && current[head]?.part === wanted[head]) head++;

  const removed = current.slice(head, current.length - tail);
  const inserted = wanted.slice(head, wanted.length - tail).join('_');
  const last = removed.at(-1);
  const respelt = pieces.flatMap((piece, index) => {
    if (removed.some((each) => each.index === index))
      return replaceWords(piece, index === last?.index ? inserted : '') || [];
    if (last || !inserted) return piece;
    if (index === (current[head]?.index ?? (current.length === 0 ? 0 : -1)))
      return [inserted, piece];
    return head === current.length && index === current.at(-1)?.index
      ? replaceWords(piece, `${current.at(-1)?.part}_${inserted}`)
      : piece;
  });
  return withStem(named, respelt.join('_') + named.stem.slice(subject.length));
}

/** `crab v2.0001` gives `Lobster v2.0001`. */
function replaceWords(piece: string, text: string): string {
  const words = wordsOf(piece);
  const first = words.findIndex(isMeaningful);
  const last = words.findLastIndex(isMeaningful);
  let start = 0;
  let end = 0;
  for (const [index, word] of words.slice(0, last + 1).entries()) {
    end = piece.indexOf(word, end) + word.length;
    if (index === first) start = end - word.length;
  }
  const numbers = words.slice(first, last).filter((word) => !isMeaningful(word));
  const replaced = piece.slice(0, start) + [text, ...numbers].join('.') + piece.slice(end);
  return text ? replaced : replaced.replace(/^[. ]+/, '');
}
