import { count, formatNumber, type Paint, printable } from '@omoospace/core/base';
import { remarksOnUnits } from '@omoospace/core/check';
import type { Link } from '../resolve/resolved';
import type { LinkCounts, SceneLinks } from './result';

export const scopeOf = ({ links, scenes }: LinkCounts) =>
  `${count(links, 'link')} of ${count(scenes, 'scene')}`;

const kindsOf = ({ notRead }: Pick<LinkCounts, 'notRead'>) =>
  Object.entries(notRead)
    .map(([kind, number]) => `${formatNumber(number)} .${kind}`)
    .join(', ');

/** What was not checked, so that nobody takes silence for a pass. */
export function remarksOn(counts: LinkCounts): string[] {
  const { olderScenes, unknown, ignored, units, omoospaces } = counts;
  return [
    kindsOf(counts) && `Not read, as omoospace does not know their formats: ${kindsOf(counts)}.`,
    unknown &&
      `${count(unknown, 'link')} could not be checked, as with an unknown variable in the path. --list shows each as unknown.`,
    ignored &&
      `Git ignores ${count(ignored, 'missing file')}, which a clone may lack. --list shows each as missing, and --no-allowIgnored fails on them.`,
    olderScenes &&
      `${count(olderScenes, 'older version')} got no findings. --allVersions checks them too.`,
    omoospaces &&
      `It did not enter ${count(omoospaces, 'omoospace')} within this one. Run links in ${omoospaces === 1 ? 'that' : 'each'} too.`,
    ...remarksOnUnits(units),
  ].filter((remark) => typeof remark === 'string' && remark !== '') as string[];
}

/** What may load a file without our knowing. Empty if nothing does. */
export function cautionFor(
  counts: Pick<LinkCounts, 'notRead' | 'unreadable' | 'unknown' | 'units' | 'omoospaces'>,
): string {
  const blind = [
    kindsOf(counts) && `scenes that were not read (${kindsOf(counts)})`,
    counts.unreadable && `${count(counts.unreadable, 'scene')} that could not be read`,
    counts.unknown && `${count(counts.unknown, 'link')} that could not be checked`,
    counts.units && `${count(counts.units, 'folder')} that a program owns`,
    counts.omoospaces && `${count(counts.omoospaces, 'omoospace')} within this one`,
  ].filter(Boolean);
  return blind.length > 0
    ? `Caution: some of these may still be used by ${blind.join(', or ')}.`
    : '';
}

const COLOURS = { found: 'green', missing: 'red', outside: 'yellow', unknown: 'dim' } as const;

export function stateWordOf({ role, state }: Pick<Link, 'role' | 'state'>, paint: Paint): string {
  return role === 'output' ? paint('cyan', 'output ') : paint(COLOURS[state], state.padEnd(7));
}

export function listOf(scenes: readonly SceneLinks[], paint: Paint): string[] {
  const lineOf = (link: Link) => {
    const { raw, target = raw } = link;
    const stored = target === raw ? '' : `  ${paint('dim', printable(`as ${raw}`))}`;
    return `  ${stateWordOf(link, paint)}  ${printable(target)}${stored}`;
  };
  return scenes.flatMap(({ path, links, unreadable }) => [
    paint('bold', printable(path)),
    ...links.map(lineOf),
    ...(links.length > 0 ? [] : [`  ${printable(unreadable ?? 'It has no links.')}`]),
    '',
  ]);
}

export function unusedLines(unused: readonly string[], caution: string, paint: Paint): string[] {
  return [
    paint(
      'bold',
      unused.length > 0
        ? `No scene, work or package uses ${unused.length === 1 ? 'this content' : `these ${count(unused.length, 'content')}`}:`
        : 'No content is unused.',
    ),
    ...unused.map((path) => `  ${printable(path)}`),
    ...(caution && unused.length > 0 ? [paint('yellow', caution)] : []),
    '',
  ];
}
