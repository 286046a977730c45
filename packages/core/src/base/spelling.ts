import { cached } from './grouping';
import { levenshtein } from './libraries';
import { fold } from './paths';

/** The candidate that `word` most likely misspells, if any is close. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  if (word === '') return undefined;
  const wanted = fold(word);
  let best: string | undefined;
  let bestDistance = Math.max(wanted.length > 3 ? 2 : 1, Math.floor(wanted.length / 3)) + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - wanted.length) >= bestDistance) continue;
    const distance = levenshtein().distance(wanted, fold(candidate));
    if (distance < bestDistance) [best, bestDistance] = [candidate, distance];
  }
  return best;
}

/** A remedy for an unknown name: the nearest of the choices, or else the first few of them. */
export function suggestChoice(word: string, choices: readonly string[]): string {
  const match = nearest(word, choices);
  if (match) return `Did you mean ${match}?`;
  const more = choices.length > 8 ? ` and ${choices.length - 8} more` : '';
  return `Choose from ${choices.slice(0, 8).join(', ')}${more}.`;
}

/** Whether one added, dropped, wrong or swapped letter turns `a` into `b`, case aside. */
export function isOneTypoApart(a: string, b: string): boolean {
  const first = fold(a);
  const second = fold(b);
  let at = 0;
  while (at < first.length && first[at] === second[at]) at++;
  const restMatches = (i: number, j: number) => first.slice(at + i) === second.slice(at + j);
  const swapped = first[at] === second[at + 1] && first[at + 1] === second[at];
  return (
    restMatches(1, 1) || restMatches(1, 0) || restMatches(0, 1) || (swapped && restMatches(2, 2))
  );
}

const END_LENGTH = 3;
/** From this length on, one typo leaves the start or the end of a word as it is. */
const LONG_WORD = 2 * END_LENGTH + 1;

/**
 * Finds the names that are one typo away from a word, without comparing it to each of them: two
 * such names become equal when at most one letter is deleted from each. That takes a key for each
 * letter, so a name is indexed only once a word starts or ends like it.
 */
export class TypoIndex {
  private readonly groups = new Map<string, string[]>();
  private readonly indexes = new Map<string, Map<string, string[]>>();

  constructor(names: Iterable<string>) {
    for (const name of names) {
      const folded = fold(name);
      for (const group of [...endsOf(folded), ...(folded.length > LONG_WORD ? [] : [SHORT])])
        cached(this.groups, group, () => []).push(name);
    }
  }

  near(word: string): string[] {
    const folded = fold(word);
    const candidates = (folded.length < LONG_WORD ? [SHORT] : endsOf(folded)).flatMap((group) => {
      if (!this.groups.has(group)) return [];
      const index = this.indexOf(group);
      return [...deletionKeys(word)].flatMap((key) => index.get(key) ?? []);
    });
    return [...new Set(candidates)].filter((name) => isOneTypoApart(word, name));
  }

  private indexOf(group: string): Map<string, string[]> {
    return cached(this.indexes, group, () => {
      const index = new Map<string, string[]>();
      for (const name of this.groups.get(group) ?? [])
        for (const key of deletionKeys(name)) cached(index, key, () => []).push(name);
      return index;
    });
  }
}

const SHORT = 'short';
const endsOf = (folded: string) => [
  `${folded.slice(0, END_LENGTH)}*`,
  `*${folded.slice(-END_LENGTH)}`,
];

function deletionKeys(name: string): Set<string> {
  const folded = fold(name);
  const keys = new Set([folded]);
  for (let i = 0; i < folded.length; i++) keys.add(folded.slice(0, i) + folded.slice(i + 1));
  return keys;
}
