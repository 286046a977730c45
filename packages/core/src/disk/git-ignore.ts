import { dirname, join } from 'node:path';
import { systemCode } from '../base/error';
import { gitRules } from '../base/globs';
import { baseName, childPath, parentPath, pathFrom, segmentsOf } from '../base/paths';
import type { Disk } from './disk';

const MAX_BYTES = 5 * 2 ** 20;
/** Each wildcard folder in a glob multiplies the paths to try. */
const MAX_WILDCARD_FOLDERS = 4;
/** A name that only a wildcard matches. */
const ANY = 'any child';

/**
 * What git leaves out of a clone of an omoospace. Only .gitignore files count: a user's global
 * excludes are not in the CI's clone, and git itself need not be installed. With `local`, it
 * answers for the next commit on this machine.
 */
export class GitIgnore {
  private readonly top: string;
  /** The omoospace's path in the repository. */
  private readonly prefix: string;
  private readonly texts = new Map<string, string>();
  private readonly matchers = new Map<string, (path: string) => boolean>();

  constructor(
    private readonly disk: Disk,
    root: string,
    private readonly local = { ignoresCase: false, excludes: '' },
    /** Nx reads its `.nxignore` files by the same rules. */
    private readonly fileName = '.gitignore',
  ) {
    this.top = repositoryOf(disk, root) ?? root;
    this.prefix = pathFrom(this.top, root) ?? '';
  }

  /** Whether a clone would lack this path, be it a file, a folder or all that a glob matches. */
  ignores(path: string, wildcardsLeft = MAX_WILDCARD_FOLDERS): boolean {
    const full = childPath(this.prefix, path);
    const parent = parentPath(full);
    const name = baseName(full);
    const ignored = this.matcherFor(parent);
    // A wildcard may stand for any folder that an exception allows.
    const wild = /(?<=^|\/)[^/*?]*[*?][^/]*\//.exec(path);
    if (wild) {
      const start = path.slice(0, wild.index);
      const rest = path.slice(wild.index + wild[0].length);
      const folders = [`${ANY}/`, ...this.allowedNames(parent).map((each) => `${each}/`)];
      if (wild[0] === '**/') folders.push('');
      const tried = wildcardsLeft > 0 ? folders : folders.slice(0, 1);
      return tried.every((folder) => this.ignores(start + folder + rest, wildcardsLeft - 1));
    }
    if (/\.\w+$/.test(name)) {
      // It is a file, unless a pattern for folders picks it out.
      const isFolder = ignored(`${full}/${ANY}`) && !ignored(childPath(parent, `${ANY}/${ANY}`));
      return ignored(full) || (isFolder && this.ignoresAllIn(full));
    }
    if (/[*?{[]/.test(name) && ignored(full)) return !this.allowsSomeIn(parent);
    return ignored(`${full}/`) || this.ignoresAllIn(full);
  }

  ignoresFile(path: string): boolean {
    const full = childPath(this.prefix, path);
    return this.matcherFor(parentPath(full))(full);
  }

  /** Git does not enter an ignored folder, so no `!` pattern applies inside it. */
  ignoresFolder(path: string): boolean {
    const full = childPath(this.prefix, path);
    return full !== '' && this.matcherFor(parentPath(full))(`${full}/`);
  }

  /** The texts of the ignore files that apply to the omoospace's root, outermost first. */
  governingTexts(): string[] {
    return foldersDownTo(this.prefix).map((folder) => this.textIn(folder));
  }

  /** A folder whose contents are all ignored (`Contents/*`) is absent from a clone too. */
  private ignoresAllIn(folder: string): boolean {
    return this.matcherFor(folder)(`${folder}/${ANY}`) && !this.allowsSomeIn(folder);
  }

  /**
   * A sample name for each `!` pattern, such as `x.glb` for `!*.glb`. Dot files like `.gitkeep` are
   * not work.
   */
  private allowedNames(folder: string): string[] {
    return this.patternsFor(folder)
      .filter((pattern) => pattern.startsWith('!'))
      .map((pattern) => baseName(pattern.slice(1).trimEnd().replace(/\/$/, '')))
      .map((name) => name.replace(/\[(.)[^\]]*\]/g, '$1').replace(/[*?]+/g, 'x'))
      .filter((name) => !name.startsWith('.'));
  }

  private allowsSomeIn(folder: string): boolean {
    const ignored = this.matcherFor(folder);
    const names = this.allowedNames(folder);
    const paths = names.flatMap((name) => [name, `${name}/${ANY}`, `${ANY}/${name}`]);
    return paths.some((path) => !ignored(childPath(folder, path)));
  }

  private patternsFor(folder: string): string[] {
    const shared = foldersDownTo(folder).flatMap((each) => rebase(this.textIn(each), each));
    return rebase(this.local.excludes, '').concat(shared);
  }

  private matcherFor(folder: string): (path: string) => boolean {
    let matcher = this.matchers.get(folder);
    if (matcher) return matcher;
    // Most folders add no pattern, and compiling the same ones again costs more than matching them.
    if (folder !== '' && this.textIn(folder) === '') matcher = this.matcherFor(parentPath(folder));
    else {
      const read = (text: string) => (this.local.ignoresCase ? foldedForGit(text) : text);
      const patterns = this.patternsFor(folder).map(read);
      const rules = gitRules(patterns);
      const marks = patterns.filter((pattern) => !pattern.startsWith('!')).map(lastLiteralOf);
      const test = (path: string) =>
        marks.some((mark) => path.includes(mark)) && rules.ignores(path);
      matcher = (path) => test(read(path));
    }
    this.matchers.set(folder, matcher);
    return matcher;
  }

  private textIn(folder: string): string {
    const text =
      this.texts.get(folder) ?? gitFileAt(this.disk, join(this.top, folder, this.fileName));
    this.texts.set(folder, text);
    return text;
  }
}

/** Where git ignores case, it does so only in ASCII. */
export function foldedForGit(text: string): string {
  return text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

/** The text of a .gitignore or a .gitattributes, as git reads it. It is empty where there is none. */
export function gitFileAt(disk: Disk, path: string): string {
  try {
    return new TextDecoder().decode(disk.read(path, MAX_BYTES)).replaceAll('\r\n', '\n');
  } catch (error) {
    if (systemCode(error)) return '';
    throw error;
  }
}

/** The top of the repository. A checkout without history, as in a container image, still has its nx.json. */
export function repositoryOf(disk: Disk, folder: string): string | undefined {
  return findUp(disk, folder, '.git') ?? findUp(disk, folder, 'nx.json');
}

export function findUp(disk: Disk, start: string, name: string): string | undefined {
  for (let folder = start; ; folder = dirname(folder)) {
    if (disk.follow(join(folder, name))) return folder;
    if (dirname(folder) === folder) return undefined;
  }
}

/** Text that every match of the pattern contains, and that is far quicker to search for. */
function lastLiteralOf(pattern: string): string {
  return (
    pattern
      .replace(/\[.*|\\./g, '*')
      .match(/[^\s*?/]+/g)
      ?.at(-1) ?? ''
  );
}

function foldersDownTo(folder: string): string[] {
  const segments = segmentsOf(folder);
  return ['', ...segments.map((_, index) => segments.slice(0, index + 1).join('/'))];
}

/** Makes a nested file's patterns relative to the top folder, so that one merged list behaves like git. */
function rebase(text: string, folder: string): string[] {
  const lines = text.split('\n').filter((line) => line.trim() && !line.startsWith('#'));
  if (!folder) return lines;
  const base = folder.replace(/[\\*?[\]]/g, '\\$&');
  return lines.map((line) => {
    const negation = line.startsWith('!') ? '!' : '';
    const pattern = line.slice(negation.length);
    const anchored = pattern.trimEnd().slice(0, -1).includes('/');
    return `${negation}/${base}/${anchored ? pattern.replace(/^\//, '') : `**/${pattern}`}`;
  });
}
