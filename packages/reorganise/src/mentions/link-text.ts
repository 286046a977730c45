import { count } from '@omoospace/core/base/text';
import type { Relinking, Stray } from '@omoospace/links';

/** A link of a scene that lies at `path`. */
export interface Listed extends Stray {
  path: string;
  /** The link's new path, if it can be rewritten. */
  to?: string;
}

export const listedOf = ({ path, strays }: Relinking): Listed[] =>
  strays.map((stray) => ({ ...stray, path, to: stray.path }));

/** A line for each link, and one for all the frames of a strip. */
export function linesOf(all: readonly Listed[], endOf: (listed: Listed) => string): string[] {
  const strips = new Set<string>();
  return all.flatMap((listed) => {
    const { path, link } = listed;
    const strip = link.stored.shape === 'member' && path + link.raw.replace(/\d+/g, '');
    if (strip && strips.has(strip)) return [];
    if (strip) strips.add(strip);
    return `  ${path} ${link.role === 'output' ? 'writes to' : 'names'} ${link.target}${endOf(listed)}`;
  });
}

const asStored = ({ link: { raw, target } }: Listed) => (raw === target ? '' : ` as "${raw}"`);

export const under = (heading: string, lines: readonly string[]) =>
  lines.length > 0 ? [heading, ...lines] : [];

export const describeMendable = (all: readonly Listed[], remedy: string) =>
  under(`These links will break. ${remedy}:`, linesOf(all, asStored));

export const describeStuck = (
  all: readonly Listed[],
  heading = 'These links will break, and cannot be rewritten',
) =>
  under(
    `${heading}. Mend them in their own programs:`,
    linesOf(all, (listed) => `${asStored(listed)} (${listed.obstacle})`),
  );

export function describeRewrites(all: readonly Relinking[]): string[] {
  return all.flatMap(({ path, strays }) => {
    const mended = strays.filter((stray) => stray.path !== undefined);
    const frames = mended.filter(({ link }) => link.stored.shape === 'member').slice(1);
    const skipped = new Set(frames);
    return [
      `RELINK ${path}`,
      ...mended
        .filter((stray) => !skipped.has(stray))
        .map(({ link, target }) => `  "${link.raw}" -> ${target}`),
      ...(frames.length > 0 ? [`  and ${count(frames.length, 'more frame')} of strips`] : []),
    ];
  });
}
