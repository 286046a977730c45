// Merges two people's edits of one text.
import diffSequences from '@jest/diff-sequences';
import { XMLValidator } from 'fast-xml-parser';
import type { MergeRegion } from './messages';

/** One side's replacement of some parts of the base. */
interface Hunk {
  side: 'mine' | 'theirs';
  from: number;
  to: number;
  text: string;
}

const linesOf = (text: string) => text.match(/[^\n]*\n|[^\n]+/g) ?? [];

const ATTRIBUTE = /[\w:.-]+\s*=\s*(?:"[^"]*"|'[^']*')/g;
const TAG_PART = new RegExp(`<\\/?[\\w:.-]*|\\s*${ATTRIBUTE.source}|\\s*\\/?>|[^]`, 'g');

/** An attribute or a line of text is one token, since merging two edits within it would give nonsense. */
function partsOf(text: string): string[] {
  return (text.match(/<\/?\w[^<>]*>|[^<\n]+|[^]/g) ?? []).flatMap((part) =>
    /^<\/?\w/.test(part) ? (part.match(TAG_PART) ?? []) : part,
  );
}

/** Splits the whole text into regions, each marked with the side that the merge takes. */
export function merge(base: string, mine: string, theirs: string): MergeRegion[] {
  const stretches = mergeBy(linesOf, base, mine, theirs).flatMap((region) => {
    if (region.take !== 'ask' || !isOneElement(region)) return region;
    const finer = mergeBy(partsOf, region.base, region.mine, region.theirs);
    return finer.some(({ take }) => take === 'ask') ? region : finer;
  });
  const merged = stretches.map((each) => (each.take === 'theirs' ? each.theirs : each.mine));
  const isDecided = stretches.every(({ take }) => take !== 'ask');
  // Edits in different places can still clash, as when both add one attribute.
  if (isDecided && !isWellFormed(merged.join('')) && [mine, theirs].every(isWellFormed))
    return [{ base, mine, theirs, take: 'ask' }];
  return stretches;
}

const isWellFormed = (text: string) => XMLValidator.validate(text) === true;

/** Whether merging within the line is sure to apply each edit to the right element. */
function isOneElement({ base, mine, theirs }: MergeRegion): boolean {
  const attributes = base.match(ATTRIBUTE) ?? [];
  const isTraceable = (text: string) =>
    linesOf(text).length === 1 || attributes.every((each) => text.includes(each));
  return linesOf(base).length === 1 && isTraceable(mine) && isTraceable(theirs);
}

function mergeBy(
  split: (text: string) => string[],
  base: string,
  mine: string,
  theirs: string,
): MergeRegion[] {
  const parts = split(base);
  const textOf = (from: number, to: number) => parts.slice(from, to).join('');
  const hunks = [
    ...hunksOf('mine', parts, split(mine)),
    ...hunksOf('theirs', parts, split(theirs)),
  ].sort((a, b) => a.from - b.from || a.to - b.to);
  const stretches: MergeRegion[] = [];
  let done = 0;
  const keepUpTo = (end: number) => {
    const same = textOf(done, end);
    if (same) stretches.push({ base: same, mine: same, theirs: same, take: 'mine' });
  };
  for (const { from, to, members } of overlapping(hunks)) {
    const versionOf = (side: Hunk['side']) => {
      let at = from;
      let text = '';
      for (const hunk of members.filter((each) => each.side === side)) {
        text += textOf(at, hunk.from) + hunk.text;
        at = hunk.to;
      }
      return text + textOf(at, to);
    };
    keepUpTo(from);
    const texts = { base: textOf(from, to), mine: versionOf('mine'), theirs: versionOf('theirs') };
    const isMine = texts.theirs === texts.base || texts.theirs === texts.mine;
    stretches.push({
      ...texts,
      take: isMine ? 'mine' : texts.mine === texts.base ? 'theirs' : 'ask',
    });
    done = to;
  }
  keepUpTo(parts.length);
  return stretches;
}

/** Two insertions at one position overlap too, since their order is unknown. */
function overlapping(sorted: readonly Hunk[]) {
  const groups: { from: number; to: number; members: Hunk[] }[] = [];
  for (const hunk of sorted) {
    const last = groups.at(-1);
    if (last && (hunk.from < last.to || (hunk.from === last.from && hunk.to === last.to))) {
      last.to = Math.max(last.to, hunk.to);
      last.members.push(hunk);
    } else groups.push({ from: hunk.from, to: hunk.to, members: [hunk] });
  }
  return groups;
}

function hunksOf(side: Hunk['side'], base: readonly string[], edited: readonly string[]): Hunk[] {
  const hunks: Hunk[] = [];
  let from = 0;
  let start = 0;
  const onCommonRun = (length: number, to: number, end: number) => {
    const added = edited.slice(start, end);
    if (to > from || added.length > 0) hunks.push({ side, from, to, text: added.join('') });
    from = to + length;
    start = end + length;
  };
  diffSequences(base.length, edited.length, (a, b) => base[a] === edited[b], onCommonRun);
  onCommonRun(0, base.length, edited.length);
  return hunks;
}
