// The tokens that several programs share.
import type { Tokens } from './format';
import { framesFrom, type Numbers } from './numbers';

export const TILES: Tokens = [
  [/<udim>|%\(udim\)d/i, 'udim'],
  [/<uvtile>|<[uv]>|<tile>/i, 'text'],
];

export const HASHES: Tokens = [[/#+/, 'frame']];

export const PRINTF: Tokens = [[/%\d*d/, 'frame']];

/** As Resolve writes a sequence: `Fog.[1001-1100].exr`. */
export const FRAME_RANGE = /\[(\d+)-(\d+)\]/;

export const RANGES: Tokens = [[FRAME_RANGE, 'frame']];

/** The frames of a path that states its range. */
export function framesIn(path: string): Numbers | undefined {
  const [, first, last] = FRAME_RANGE.exec(path) ?? [];
  return framesFrom(Number(first), Number(last));
}

export const VARIABLES: Tokens = [
  [/\$\{(\w+)\}/, 'variable'],
  [/\$([a-z_]\w*)/i, 'variable'],
];

/** The usual ways to write a sequence, for a string whose program is not known. */
export const SEQUENCES: Tokens = [...TILES, ...HASHES, ...PRINTF, [/\$F\d?(?![A-Za-z])/, 'frame']];

/** Any other word in angle brackets is one that the program fills in. */
export const PLACEHOLDERS: Tokens = [[/<[^<>/]+>/, 'expression']];
