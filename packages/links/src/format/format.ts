import type { Bytes } from '../bytes/bytes';
import type { Edit } from '../bytes/edit';
import type { Text } from '../syntax/encodings';
import type { Numbers } from './numbers';

export type Role = 'input' | 'output';

/** A link as its scene has it. Nothing here depends on where the scene lies, or on the disk. */
export interface StoredLink {
  /** The string as stored, after the format's unescaping. */
  raw: string;
  role: Role;
  /** What it means, with `/`, and with its tokens as written. */
  path: string;
  /** What the program tries next, if nothing is at `path`. */
  others?: string[];
  /** The folders that a relative path may start from, the likeliest first. The default is the scene's own. */
  bases?: string[];
  /** Set where a relative path may also start from a folder `above` the scene, its `project`, or `anywhere` on a search path. */
  search?: 'above' | 'project' | 'anywhere';
  /**
   * `numbered` is one frame or tile that stands for all of them, and `member` is one of several that
   * are each stored. `prefix` is a folder, or the start of names that the program completes.
   */
  shape?: 'numbered' | 'member' | 'folder' | 'prefix';
  /** The frames or tiles that the scene says it needs. Where it names none, any one will do. */
  numbers?: Numbers;
  /** Set where the program may well do without the file, so that its absence proves nothing. */
  isOptional?: true;
  /** Set where its program takes that for a slash only on Windows. */
  hasBackslash?: true;
  /** Set for a second record of another link. It is never listed. */
  isCopy?: true;
  /** Set for a copy that is the first of the other links' `bases`. */
  isBase?: true;
  isReadOnly?: true;
}

/** A link while its scene is open. */
export interface PlacedLink extends StoredLink {
  /** The byte ranges and new bytes that make it mean another path, in its own style. Unset in a format that is only read. */
  rewrite?: (path: string) => Edit[];
}

/**
 * What a program fills into a path. A `variable` has its name in a group. An `expression` is code,
 * or anything else that only the program can settle. `undecoded` stands for bytes that are no UTF-8.
 */
export type TokenKind =
  'frame' | 'udim' | 'text' | 'scene-name' | 'variable' | 'expression' | 'undecoded';

/** The first pattern that matches at a place wins. */
export type Tokens = readonly (readonly [pattern: RegExp, kind: TokenKind])[];

export type Found = (link: PlacedLink) => void;

export interface Format {
  /** As the JSON gives it. */
  name: string;
  /** In lower case, without the dot. */
  extensions: readonly string[];
  /** Tells it from the next format of the list that has the same extension. */
  recognises?(bytes: Bytes): boolean;
  /** Set where the program writes or reads it compressed. */
  mayBeCompressed?: true;
  /** Set where a path may have a tab, a line end or another control character. */
  holdsControls?: true;
  /** With a scene's stem after it, this names a folder beside the scene that the program uses with no link. */
  folderPrefix?: string;
  /** The file that marks a project. A scene's paths start from the nearest folder that has one. */
  projectMarker?: string;
  tokens?: Tokens;
  /** Where outputs have other tokens than inputs. */
  outputTokens?: Tokens;
  /** It runs nothing that the scene holds, and throws a `Flaw` for a file that it cannot vouch for. */
  read(bytes: Bytes, found: Found): void;
  /** What else must change with these edits, such as a length in a head. */
  along?(bytes: Bytes, edits: readonly Edit[]): Edit[];
}

/** An input whose stored string is its path, unless `more` says otherwise. `spell` gives the string for a new path. */
export function linkAt(
  { value, write }: Text,
  more: Partial<StoredLink> = {},
  spell = (path: string) => styledLike(value, path),
): PlacedLink {
  const rewrite = write && ((path: string) => [write(spell(path))]);
  return { raw: value, role: 'input', path: slashed(value), ...more, rewrite };
}

/** A path with the separators of `old`, and with its `./` and its last slash. */
export function styledLike(old: string, path: string): string {
  const bare = bareOf(path);
  const start = /^\.[/\\]/.test(old) && !isAbsolute(bare) && !/^\.\.?(\/|$)/.test(bare) ? './' : '';
  const text = start + bare + (/[/\\]$/.test(old) && !bare.endsWith('/') ? '/' : '');
  return old.split('\\').length > old.split('/').length ? text.replaceAll('/', '\\') : text;
}

/** Without what makes no difference to where a path leads. */
export const bareOf = (path: string) => path.replace(/^(\.\/)+(?=.)|(?<=[^/:])\/$/g, '');

/** Spells a path within a string that has more before it and after it. */
export function between(raw: string, before: RegExp | undefined, after?: RegExp) {
  return (path: string) => {
    const start = before?.exec(raw)?.[0] ?? '';
    const end = after?.exec(raw.slice(start.length))?.[0] ?? '';
    return start + styledLike(raw.slice(start.length, raw.length - end.length), path) + end;
  };
}

export const slashed = (path: string) => path.replaceAll('\\', '/');

export const isAbsolute = (path: string) => /^(\/|[a-z]:(\/|$))/i.test(path);

/** Of a path from the root. */
export const isOutside = (path: string) => isAbsolute(path) || /^\.\.(\/|$)/.test(path);

/** For a flag that is left out unless it is set, which keeps the index small. */
export const flag = (isSet: unknown): true | undefined => (isSet ? true : undefined);
