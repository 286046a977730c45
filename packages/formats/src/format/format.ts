import type { Bytes } from '../bytes/bytes';
import type { Edit } from '../bytes/edit';
import type { OnPiece } from '../bytes/excerpt';
import type { Text } from '../syntax/encodings';
import type { Numbers, Run } from './numbers';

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
  /**
   * Where else a relative path may start from: a folder `above` the scene or `below` it, its `project`,
   * `anywhere` on a search path, or a folder of `plug-ins`.
   */
  search?: 'above' | 'below' | 'project' | 'anywhere' | 'plug-ins';
  /**
   * `numbered` is one frame or tile that stands for all of them, and `member` is one of several that
   * are each stored. `prefix` is a folder, or the start of names that the program completes. `cache`
   * is the description of a Maya cache, which stands for its data too.
   */
  shape?: 'numbered' | 'member' | 'folder' | 'prefix' | 'cache';
  /** The frames or tiles that the scene says it needs. Where it names none, any one will do. */
  numbers?: Numbers;
  /** Set where the program may well do without the file, so that its absence proves nothing. */
  isOptional?: true;
  /** Set where the program looks in places that we do not know, so that a miss proves nothing. */
  mayBeElsewhere?: true;
  /** Set for a string that only looks like a path. It is a link while it names a file of the workspace. */
  isGuess?: true;
  /** What it loads from inside its file: datablocks, prims, or a package's `[members]`. '' is the file's default one. */
  parts?: string[];
  /** Set if the program does not start the path from the scene's folder, as its author may think. */
  startsElsewhere?: true;
  /** Set if the program reads no relative path in this place. */
  needsAbsolute?: true;
  /** Set if the path has a backslash, which its program treats as a separator only on Windows. */
  hasBackslash?: true;
  /** Set for a second record of another link. It is never listed. */
  isCopy?: true;
  /** Set for a copy that is never rewritten. It counts as a mention. */
  isNote?: true;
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

/** What other scenes can load from inside a scene. */
export interface Parts {
  names: string[];
  /** Those that may get more children from elsewhere. */
  open?: string[];
  /** The one that is loaded if a link names none. */
  main?: string;
  /** The raw paths of the scenes whose parts count as its own. */
  includes?: string[];
}

/** What a scene's program writes when it renders the scene. */
export interface Rendering {
  frames?: Run;
  /** The scene that is rendered, in a file that may hold several. */
  name?: string;
  /** Set where not every output link is rendered to. The main output comes first. */
  outputs?: RenderOutput[];
  /** Set if the main output is one file for all frames. */
  isMovie?: boolean;
  /** Set if each view, such as an eye, gets a file of its own. */
  hasViews?: boolean;
  /** Set if braces in its paths stand for values, such as its file's name. */
  hasTemplates?: boolean;
  /** The extension of the main output, without the dot. */
  extension?: string;
  /** The encoder's settings, as arguments of the program. */
  settings?: string[];
  /** Each proxy's path, with that of the footage that it stands for. */
  proxies?: [proxy: string, original: string][];
}

/** The frames that a scene plays, and how many a second. */
export interface Timing {
  first?: number;
  last?: number;
  rate?: number;
}

export interface RenderOutput {
  folder: StoredLink;
  /** As the scene has it. The program completes it. */
  name: string;
  /** The names of its files, with the format's tokens. */
  files: string[];
}

export interface Format {
  /** As printed in JSON output. */
  name: string;
  /** In lower case, without the dot. */
  extensions: readonly string[];
  /** Distinguishes this format from later ones in the list with the same extension. */
  recognises?(bytes: Bytes): boolean;
  /** Set where a file may name others in places that the reader does not know. */
  isPartlyRead?: true;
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
  /** Set if `read` gives the pieces of an excerpt to `keep`. */
  hasExcerpts?: true;
  /** Never runs code from the scene. Throws a `SceneReadError` if the links cannot be read reliably. */
  read(bytes: Bytes, found: OnLink, keep?: OnPiece): void | Promise<void>;
  /** Undefined where they cannot be listed. */
  parts?(bytes: Bytes): Parts | undefined | Promise<Parts | undefined>;
  rendering?(bytes: Bytes): Rendering;
  /** The default is the frames of `rendering`. */
  timing?(bytes: Bytes): Timing;
  /** Turns the links' sorted edits into all that the file needs, such as a new length in a header. */
  finish?(bytes: Bytes, edits: readonly Edit[]): Edit[];
}

/** An input whose stored string is its path, unless `more` says otherwise. `spell` gives the string for a new path. */
export function linkAt(
  { value, write }: Text,
  more: Partial<StoredLink> = {},
  spell = (path: string) => styledLike(value, path),
): PlacedLink {
  const rewrite = write && ((path: string) => [write(spell(path))].flat());
  return { raw: value, role: 'input', path: slashed(value), ...more, rewrite };
}

/** A path that is stored as a folder and a name. The name keeps its number of folders. */
export function joinedText(folder: Text, name: Text): Text {
  const separator = folder.value && !/[/\\]$/.test(folder.value) ? '/' : '';
  const value = folder.value + separator + name.value;
  const { write: writeFolder } = folder;
  const { write: writeName } = name;
  if (!writeFolder || !writeName) return { value };
  const write = (next: string) => {
    const folders = slashed(name.value).split('/').length - 1;
    const cut = slashed(next).search(new RegExp(`(?:[^/]+/){0,${folders}}[^/]*$`));
    const start = next.slice(0, cut);
    const bare = separator ? start.replace(/(?<=[^/\\:])[/\\]$/, '') : start;
    return [writeFolder(bare), writeName(next.slice(cut))].flat();
  };
  return { value, write };
}

/** A path with the separators of `old`, and with its `./` and its last slash. */
export function styledLike(old: string, path: string): string {
  const bare = bareOf(path);
  const start = /^\.[/\\]/.test(old) && !isAbsolute(bare) && !/^\.\.?(\/|$)/.test(bare) ? './' : '';
  const text = start + bare + (/[/\\]$/.test(old) && !bare.endsWith('/') ? '/' : '');
  return old.split('\\').length > old.split('/').length ? text.replaceAll('/', '\\') : text;
}

/** Strips a leading `./` and a trailing slash. */
export const bareOf = (path: string) =>
  path.startsWith('./') || path.endsWith('/')
    ? path.replace(/^(\.\/)+(?=.)|(?<=[^/:])\/$/g, '')
    : path;

/** Returns a function that replaces the path in `raw`, and keeps the prefix and suffix that the patterns match. */
export function between(raw: string, before: RegExp | undefined, after?: RegExp) {
  return (path: string) => {
    const start = before?.exec(raw)?.[0] ?? '';
    const end = after?.exec(raw.slice(start.length))?.[0] ?? '';
    return start + styledLike(raw.slice(start.length, raw.length - end.length), path) + end;
  };
}

export const slashed = (path: string) => path.replaceAll('\\', '/');

export const nameIn = (path: string) => path.replace(/^.*[/\\]/s, '');

export const isAbsolute = (path: string) => /^(\/|[a-z]:(\/|$))/i.test(path);

/** Takes a path relative to the root. */
export const isOutside = (path: string) => isAbsolute(path) || /^\.\.(\/|$)/.test(path);

/** For a flag that is left out unless it is set, which keeps the index small. */
export const flag = (isSet: unknown): true | undefined => (isSet ? true : undefined);
