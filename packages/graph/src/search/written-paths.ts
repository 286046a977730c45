// Finds where a text writes the path of a known file or folder.
import { type PathHints, pathHintsOf } from './binary-strings';
import type { NameIndex, PathSuffix } from './name-index';

export interface WrittenPath {
  /** The known paths that share the longest suffix with the written path. */
  suffix: PathSuffix;
  /** How many times `../` stands before those names. */
  climbs: number;
  /** Whether they follow a variable for a project's root, such as `$JOB/` or `res://`. */
  isRooted: boolean;
  /** How many characters of the text those names take. */
  length: number;
}

const MAX_NAME = 255;
/** Chinese and Japanese put no space before a name. */
const FIRST_UNSPACED = 0x2e80;
/** Houdini's `$HIP` is the scene's own folder. */
const ROOT_VARIABLE = /(\$(?!\{?hip\b)\{?\w+\}?\/?|%\w+%\/|res:\/)$/;
const DELIMITER = 1;
const STOP = 2;
/** For each ASCII character, whether it may stand beside a name, and whether no name reaches across it. */
const KINDS = Uint8Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code);
  return '/\n\r\0"\t'.includes(character) ? STOP : /[\w.-]/.test(character) ? 0 : DELIMITER;
});

const isStop = (text: string, at: number) => {
  const code = text.charCodeAt(at);
  return code < 128 && KINDS[code] === STOP;
};
const isInName = (text: string, at: number) => {
  const code = text.charCodeAt(at);
  if (code < 128) return KINDS[code] === 0;
  return code < FIRST_UNSPACED && /[\p{L}\p{M}\p{N}]/u.test(text.charAt(at));
};

/** In binary data, a length or a flag before a string may read as a letter or two. */
const DATA_BEFORE_NAME = /(?:^|[^ -~])[a-z\d]{0,2}$/;
/** A shorter name may well be the end of another. */
const MIN_AFTER_DATA = 7;

/** Names hold spaces and brackets, so the longest that is known counts. */
function endingAt<T>(
  text: string,
  end: number,
  find: (name: string) => T | undefined,
  mayFollowData = false,
) {
  let start = end;
  while (start > 0 && end - start < MAX_NAME && !isStop(text, start - 1)) start--;
  for (let at = start; at < end; at++) {
    const followsData = () =>
      mayFollowData &&
      end - at >= MIN_AFTER_DATA &&
      DATA_BEFORE_NAME.test(text.slice(Math.max(0, at - 3), at));
    if (at > start && isInName(text, at - 1) && !followsData()) continue;
    const found = find(text.slice(at, end));
    if (found) return { found, start: at };
  }
  return undefined;
}

/** The end of the longest known name that starts here. */
function endOfNameAt(text: string, start: number, isKnown: (name: string) => unknown) {
  let end = start;
  while (end < text.length && end - start < MAX_NAME && !isStop(text, end)) end++;
  for (let at = end; at > start; at--)
    if ((at === end || !isInName(text, at)) && isKnown(text.slice(start, at))) return at;
  return undefined;
}

function pathEndingAt(
  text: string,
  end: number,
  find: (name: string) => PathSuffix | undefined,
  mayFollowData = false,
): WrittenPath | undefined {
  const own = endingAt(text, end, find, mayFollowData);
  if (!own) return undefined;
  let { found: suffix, start } = own;
  while (text[start - 1] === '/') {
    const above = endingAt(text, start - 1, (name) => suffix.under(name));
    if (!above) break;
    ({ found: suffix, start } = above);
  }
  let climbs = 0;
  while (start >= 3 * (climbs + 1) && text.startsWith('../', start - 3 * (climbs + 1))) climbs++;
  const isRooted = climbs === 0 && ROOT_VARIABLE.test(text.slice(Math.max(0, start - 40), start));
  return { suffix, climbs, isRooted, length: end - start };
}

/** A slash that may be beside a folder's name. A mesh has millions of slashes between digits. */
const SLASH = /\/(?!\.\.\/)(?:(?<!\d\/)|(?!\d))/g;

/** No path reaches across such a character. */
const isSeparator = (text: string, at: number) => isStop(text, at) && text[at] !== '/';

const MAX_CACHED = 20_000;
const MAX_CACHED_LENGTH = 400;

export interface FoundPaths {
  files: WrittenPath[];
  folders: WrittenPath[];
}

export class PathFinder {
  readonly hints: PathHints;
  private readonly endings: { text: RegExp; binary: RegExp };
  private readonly endingOrSlash: RegExp;
  private readonly known = new Map<string, FoundPaths>();

  constructor(
    private readonly files: NameIndex,
    private readonly folders: NameIndex,
  ) {
    const endings = [...files.endings]
      .filter((ending) => /^[\w+-]+$/.test(ending) && /[a-z]/.test(ending))
      .sort((a, b) => b.length - a.length);
    this.hints = pathHintsOf(endings, (name) => folders.named(name) !== undefined);
    const any = `\\.(?:${endings.join('|').replaceAll('+', '\\+') || '(?!)'})`;
    // In a binary file, any byte may follow a path.
    this.endings = {
      text: new RegExp(`${any}(?!\\w|\\.[a-z])`, 'g'),
      binary: new RegExp(any, 'g'),
    };
    this.endingOrSlash = new RegExp(`${this.endings.text.source}|${SLASH.source}`, 'g');
  }

  /** What `filesIn` and `foldersIn` find in a text. Scenes repeat each other's paths, so each is looked up once. */
  inText(text: string): FoundPaths {
    const found: FoundPaths = { files: [], folders: [] };
    const pattern = this.endingOrSlash;
    for (pattern.lastIndex = 0; pattern.test(text);) {
      let start = pattern.lastIndex;
      let end = start;
      while (start > 0 && !isSeparator(text, start - 1)) start--;
      while (end < text.length && !isSeparator(text, end)) end++;
      pattern.lastIndex = end;
      const { files, folders } = this.inPart(text.slice(start, end));
      for (const path of files) found.files.push(path);
      for (const path of folders) found.folders.push(path);
    }
    return found;
  }

  private inPart(part: string): FoundPaths {
    const known = this.known.get(part);
    if (known) return known;
    const found = { files: [...this.filesIn(part, false)], folders: [...this.foldersIn(part)] };
    if (this.known.size === MAX_CACHED) this.known.clear();
    // A copy, since a slice would keep the whole text in memory.
    if (part.length <= MAX_CACHED_LENGTH) this.known.set(structuredClone(part), found);
    return found;
  }

  *filesIn(text: string, isBinary: boolean): Generator<WrittenPath> {
    for (const { 0: ending, index } of text.matchAll(this.endings[isBinary ? 'binary' : 'text'])) {
      const end = index + ending.length;
      const path =
        pathEndingAt(text, end, (name) => this.files.named(name)) ??
        pathEndingAt(text, end, (name) => this.files.like(name)) ??
        (isBinary ? pathEndingAt(text, end, (name) => this.files.named(name), true) : undefined);
      if (path) yield path;
    }
  }

  /** Finds paths that end in a known folder next to a slash, or in a file without an extension. */
  *foldersIn(text: string): Generator<WrittenPath> {
    const isKnown = (name: string) =>
      this.files.named(name) ??
      this.folders.named(name) ??
      (name.includes('.') && this.files.like(name));
    for (const { index } of text.matchAll(SLASH)) {
      const end = endOfNameAt(text, index + 1, isKnown);
      if (end !== undefined && text[end] === '/') continue;
      const isBare = end !== undefined && !text.slice(index, end).includes('.');
      // A path to a file with an extension is left to `filesIn`, and its folders are not reported.
      if (end !== undefined && !isBare && !this.folders.named(text.slice(index + 1, end))) continue;
      const path =
        pathEndingAt(text, end ?? index, (name) => this.folders.named(name)) ??
        (isBare ? pathEndingAt(text, end, (name) => this.files.named(name)) : undefined);
      if (path) yield path;
    }
  }
}
