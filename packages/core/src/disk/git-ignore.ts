import { dirname, join } from 'node:path';
import { systemCode } from '../error';
import { ignore } from '../libraries';
import { childPath, parentPath, pathFrom, segmentsOf } from '../paths';
import type { Disk } from './disk';

const MAX_BYTES = 5 * 2 ** 20;

/**
 * What git leaves out of a clone of an omoospace. Only .gitignore files count: a user's global
 * excludes are not in the CI's clone, and git itself need not be installed.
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
  ) {
    this.top = repositoryOf(disk, root) ?? root;
    this.prefix = pathFrom(this.top, root) ?? '';
  }

  /** Whether a clone would lack this path, be it a file or a folder. */
  ignores(path: string): boolean {
    const full = childPath(this.prefix, path);
    const ignored = this.matcherFor(parentPath(full));
    // A folder whose every child is ignored (`Contents/*`) is absent from a clone too.
    return ignored(full) || ignored(`${full}/any child`);
  }

  ignoresFile(path: string): boolean {
    const full = childPath(this.prefix, path);
    return this.matcherFor(parentPath(full))(full);
  }

  /** The files that govern the omoospace's root, outermost first. */
  governingTexts(): string[] {
    return foldersDownTo(this.prefix).map((folder) => this.textIn(folder));
  }

  private matcherFor(folder: string): (path: string) => boolean {
    let matcher = this.matchers.get(folder);
    if (matcher) return matcher;
    // Most folders add no pattern, and compiling the same ones again costs more than matching them.
    if (folder !== '' && this.textIn(folder) === '') matcher = this.matcherFor(parentPath(folder));
    else {
      const patterns = foldersDownTo(folder).flatMap((each) => rebase(this.textIn(each), each));
      const rules = ignore()({ ignorecase: false, allowRelativePaths: true }).add(patterns);
      const marks = patterns.filter((pattern) => !pattern.startsWith('!')).map(lastLiteralOf);
      matcher = (path) => marks.some((mark) => path.includes(mark)) && rules.ignores(path);
    }
    this.matchers.set(folder, matcher);
    return matcher;
  }

  private textIn(folder: string): string {
    let text = this.texts.get(folder);
    if (text !== undefined) return text;
    try {
      text = this.disk.read(join(this.top, folder, '.gitignore'), MAX_BYTES)?.toString() ?? '';
    } catch (error) {
      if (!systemCode(error)) throw error;
      text = '';
    }
    text = text.replace(/^\uFEFF/, '').replaceAll('\r\n', '\n');
    this.texts.set(folder, text);
    return text;
  }
}

/** The top of the repository. A checkout without history, as in a container image, still has its nx.json. */
export function repositoryOf(disk: Disk, folder: string): string | undefined {
  return folderHolding(disk, folder, '.git') ?? folderHolding(disk, folder, 'nx.json');
}

export function folderHolding(disk: Disk, start: string, name: string): string | undefined {
  for (let folder = start; ; folder = dirname(folder)) {
    if (disk.follow(join(folder, name))) return folder;
    if (dirname(folder) === folder) return undefined;
  }
}

/** Whatever a pattern matches holds this text, which is far quicker to look for. */
function lastLiteralOf(pattern: string): string {
  return (
    pattern
      .replace(/\[.*|\\./g, '*')
      .match(/[\w.-]+/g)
      ?.at(-1) ?? ''
  );
}

function foldersDownTo(folder: string): string[] {
  const segments = segmentsOf(folder);
  return ['', ...segments.map((_, index) => segments.slice(0, index + 1).join('/'))];
}

/** Rewrites a nested file's patterns as the top folder's, so that one list decides as git does. */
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
