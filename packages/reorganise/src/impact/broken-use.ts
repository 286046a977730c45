import type { Use } from '@omoospace/links';

/** A use that a change would break. */
export type BrokenUse = Use & {
  /** For a link that can be rewritten, its new path. */
  newPath?: string;
  /** Otherwise why it cannot. */
  obstacle?: string;
};

export type BrokenLinkUse = Extract<BrokenUse, { kind: 'link' }>;

/** Whether it holds for as long as its two ends move together. */
export function isRelative(use: Use): boolean {
  if (use.kind === 'link') return use.link.place?.lead === undefined;
  return use.kind === 'mention' && use.climbs !== undefined;
}
