import { fold, segmentsOf, suggestCommand } from '@omoospace/core/base';
import { faultsAt, type LinkRule, describeLink } from './rule';

export const linkCase: LinkRule = {
  id: 'link-case',
  severity: 'error',
  description: 'A link holds only where letter case, Unicode form or the kind of slash is ignored.',
  check: ({ scenes }) =>
    faultsAt(scenes, (link) => {
      if (!link.isInexactMatch || link.stored.isGuess) return undefined;
      const [file = ''] = link.files;
      return link.stored.hasBackslash
        ? `${describeLink(link)}, but USD takes a backslash for a slash only on Windows. Write slashes, or run "${suggestCommand('relink')}".`
        : `${describeLink(link)}, but the disk spells it ${file}, with ${describeDifference(link.stored.path, file)}. Linux takes that for another path. Make the two the same.`;
    }),
};

/** Two Unicode forms of a name print alike, so those are told apart by their code points. */
function describeDifference(stored: string, file: string): string {
  const onDisk = segmentsOf(file).reverse();
  // The two paths start from different folders, so they are paired from the end.
  for (const [index, name] of stored.split(/[/\\]/).reverse().entries()) {
    const [ours, theirs] = firstDifference(name, onDisk[index] ?? '') ?? [];
    if (!ours || !theirs) continue;
    return ours.normalize() === theirs.normalize()
      ? `another Unicode form: "${theirs}" is ${codePointsOf(theirs)} on the disk, and ${codePointsOf(ours)} in the link`
      : `another letter case: ${onDisk[index]} has "${theirs}" on the disk, and "${ours}" in the link`;
  }
  return 'another letter case or Unicode form';
}

/** Undefined where the names first differ in more than case or form, as at a frame's token. */
function firstDifference(name: string, other: string): [string, string] | undefined {
  if (name === other) return undefined;
  const others = lettersOf(other);
  const letters = lettersOf(name);
  const at = letters.findIndex((letter, index) => letter !== others[index]);
  const ours = letters[at] ?? '';
  const theirs = others[at] ?? '';
  return fold(ours) === fold(theirs) ? [ours, theirs] : undefined;
}

const lettersOf = (name: string) =>
  Array.from(new Intl.Segmenter().segment(name), ({ segment }) => segment);

const codePointsOf = (text: string) =>
  Array.from(
    text,
    (each) => `U+${each.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`,
  ).join(' ');
