import { count } from '@omoospace/core/base';
import type { PathMapper, Relinking } from '@omoospace/graph';
import type { BrokenLinkUse } from './broken-use';

/** A line for each link, and one for all the frames of a strip. */
export function linesOf(
  all: readonly BrokenLinkUse[],
  endOf: (use: BrokenLinkUse) => string,
): string[] {
  const strips = new Set<string>();
  return all.flatMap((use) => {
    const { by, target, link } = use;
    const strip = link.stored.shape === 'member' && by + link.raw.replace(/\d+/g, '');
    if (strip && strips.has(strip)) return [];
    if (strip) strips.add(strip);
    return `  ${by} ${link.role === 'output' ? 'writes to' : 'names'} ${target}${endOf(use)}`;
  });
}

const asStored = ({ link: { raw }, target }: BrokenLinkUse) =>
  raw === target ? '' : ` as "${raw}"`;

export const under = (heading: string, lines: readonly string[]) =>
  lines.length > 0 ? [heading, ...lines] : [];

export const describeMendable = (all: readonly BrokenLinkUse[], remedy: string) =>
  under(`These links will break. ${remedy}:`, linesOf(all, asStored));

export const describeUnmendable = (
  all: readonly BrokenLinkUse[],
  heading = 'These links will break, and cannot be rewritten',
) =>
  under(
    `${heading}. Mend them in their own programs:`,
    linesOf(all, (use) => `${asStored(use)} (${use.obstacle})`),
  );

export function describeRewrites(all: readonly Relinking[], keyOf: PathMapper): string[] {
  return all.flatMap(({ path, linkChanges }) => {
    const mended = linkChanges.filter((linkChange) => linkChange.path !== undefined);
    const frames = mended.filter(({ link }) => link.stored.shape === 'member').slice(1);
    const skipped = new Set(frames);
    return [
      `RELINK ${keyOf(path)}`,
      ...mended
        .filter((linkChange) => !skipped.has(linkChange))
        .map(({ link, target }) => `  "${link.raw}" -> ${keyOf(target)}`),
      ...(frames.length > 0 ? [`  and ${count(frames.length, 'more frame')} of strips`] : []),
    ];
  });
}
