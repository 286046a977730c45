import type { Use } from '@omoospace/graph';

/** A use that a change would break. */
export type BrokenUse = Use & {
  /** For a link that can be rewritten, its new path. */
  newPath?: string;
  /** Why the link cannot be rewritten. */
  obstacle?: string;
};

export type BrokenLinkUse = Extract<BrokenUse, { kind: 'link' }>;

/** Whether the use keeps working if both its ends move together. */
export function isRelative(use: Use): boolean {
  if (use.kind === 'link') return use.link.place?.lead === undefined;
  return use.kind === 'mention' && use.climbs !== undefined;
}
