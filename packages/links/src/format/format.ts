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
  /** The path with `/` as the separator, and with its tokens as written. */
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
  /** Set if the path has a backslash, which its program treats as a separator only on Windows. */
  hasBackslash?: true;
  /** Set for a second record of another link. It is never listed. */
  isCopy?: true;
  /** Set for a copy that is the first of the other links' `bases`. */
  isBase?: true;
  isReadOnly?: true;
}

/** A link while its scene is open. */
export interface PlacedLink extends StoredLink {
  /** The edits that change the link to another path, in the link's own style. Unset for read-only formats. */
  rewrite?: (path: string) => Edit[];
}

/**
 * What a program substitutes into a path. A `variable` has its name in a capture group. An
 * `expression` is code, or anything else that only the program can evaluate. `undecoded` stands for
 * bytes that are not UTF-8.
 */
export type TokenKind =
  'frame' | 'udim' | 'text' | 'scene-name' | 'variable' | 'expression' | 'undecoded';

/** The first pattern that matches at a place wins. */
export type Tokens = readonly (readonly [pattern: RegExp, kind: TokenKind])[];

export type OnLink = (link: PlacedLink) => void;

export interface Format {
  /** As printed in JSON output. */
  name: string;
  /** In lower case, without the dot. */
  extensions: readonly string[];
  /** Distinguishes this format from later ones in the list with the same extension. */
  recognises?(bytes: Bytes): boolean;
  /** Set where the program writes or reads it compressed. */
  mayBeCompressed?: true;
  /** Set where a path may have a tab, a line end or another control character. */
  holdsControls?: true;
  /** This prefix plus a scene's stem names a folder beside the scene that the program uses without a link. */
  folderPrefix?: string;
  /** The file that marks a project. A scene's paths start from the nearest folder that has one. */
  projectMarker?: string;
  tokens?: Tokens;
  /** Where outputs have other tokens than inputs. */
  outputTokens?: Tokens;
  /** Never runs code from the scene. Throws a `SceneReadError` if the links cannot be read reliably. */
  read(bytes: Bytes, found: OnLink): void;
  /** Further edits that these edits require, such as a length in a header. */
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

/** Strips a leading `./` and a trailing slash. */
export const bareOf = (path: string) => path.replace(/^(\.\/)+(?=.)|(?<=[^/:])\/$/g, '');

/** Returns a function that replaces the path in `raw`, and keeps the prefix and suffix that the patterns match. */
export function between(raw: string, before: RegExp | undefined, after?: RegExp) {
  return (path: string) => {
    const start = before?.exec(raw)?.[0] ?? '';
    const end = after?.exec(raw.slice(start.length))?.[0] ?? '';
    return start + styledLike(raw.slice(start.length, raw.length - end.length), path) + end;
  };
}

export const slashed = (path: string) => path.replaceAll('\\', '/');

export const isAbsolute = (path: string) => /^(\/|[a-z]:(\/|$))/i.test(path);

/** Takes a path relative to the root. */
export const isOutside = (path: string) => isAbsolute(path) || /^\.\.(\/|$)/.test(path);

/** For a flag that is left out unless it is set, which keeps the index small. */
export const flag = (isSet: unknown): true | undefined => (isSet ? true : undefined);
