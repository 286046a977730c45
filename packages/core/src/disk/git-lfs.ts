import { join } from 'node:path';
import { globTest } from '../base/globs';
import { baseName, childPath, parentPath, pathFrom, pathWithin } from '../base/paths';
import type { Disk } from './disk';
import { gitFileAt, repositoryOf } from './git-ignore';

const POINTER = /^version https:\/\/git-lfs\.github\.com\/spec\/v1\r?\n(.+\r?\n)*?oid sha256:/;
export const MAX_POINTER_BYTES = 1023;

/** Whether a file of `size` bytes that starts with `start` only stands in for media. */
export function isLfsPointer(start: Buffer, size = start.length): boolean {
  return size <= MAX_POINTER_BYTES && POINTER.test(start.toString('latin1'));
}

/** The sizes that a pointer has without extensions, which few other files do. */
export function hasPointerSize(size: number): boolean {
  return size >= 126 && size <= 145;
}

/** A line of a .gitattributes that sets or clears `filter`. */
export interface FilterLine {
  /** Of its file, from the top of the repository. */
  folder: string;
  pattern: string;
  attributes: string;
  isLfs: boolean;
  matches: (path: string) => boolean;
}

/** Which files of an omoospace git sends to LFS, going by the .gitattributes files. */
export class GitLfs {
  readonly top: string;
  /** The omoospace's path in the repository. */
  readonly prefix: string;
  private readonly lines = new Map<string, FilterLine[]>();
  private readonly byEnding = new Map<FilterLine[], Map<string, FilterLine[]>>();
  private readonly macros = new Map<string, string>();

  constructor(
    private readonly disk: Disk,
    root: string,
  ) {
    this.top = repositoryOf(disk, root) ?? root;
    this.prefix = pathFrom(this.top, root) ?? '';
  }

  /** The line that sends this file to LFS, if one does. */
  lineFor(path: string): FilterLine | undefined {
    const full = childPath(this.prefix, path);
    const all = this.linesFor(parentPath(full));
    if (all.length === 0) return undefined;
    // Most lines are `*.ending`, and there may be hundreds of them and of thousands of files.
    const ending = baseName(full).replace(/^.*\./s, '');
    const known = this.byEnding.get(all) ?? new Map<string, FilterLine[]>();
    const lines =
      known.get(ending) ??
      all.filter(({ pattern }) => (/^\*\.(\w+)$/.exec(pattern)?.[1] ?? ending) === ending);
    this.byEnding.set(all, known.set(ending, lines));
    const line = lines.findLast(({ folder, matches }) => matches(pathWithin(full, folder)));
    return line?.isLfs ? line : undefined;
  }

  private linesFor(folder: string): FilterLine[] {
    let lines = this.lines.get(folder);
    if (lines) return lines;
    const above = folder ? this.linesFor(parentPath(folder)) : [];
    const own = gitFileAt(this.disk, join(this.top, folder, '.gitattributes'))
      .split('\n')
      .flatMap((text) => this.readLine(text.trim(), folder));
    this.lines.set(folder, (lines = own.length > 0 ? above.concat(own) : above));
    return lines;
  }

  private readLine(text: string, folder: string): FilterLine | [] {
    const [, quoted, bare = '', attributes = ''] = /^(?:"(.+?)"|(\S+))\s+(.*)$/.exec(text) ?? [];
    const pattern = quoted ?? bare.replaceAll('[[:space:]]', ' ');
    const filter = attributes
      .split(/\s+/)
      .map((attribute) => this.macros.get(attribute) ?? attribute)
      .findLast((attribute) => /^[-!]?filter(=|$)/.test(attribute));
    if (!filter || pattern.startsWith('#')) return [];
    if (pattern.startsWith('[attr]')) return (this.macros.set(pattern.slice(6), filter), []);
    return {
      folder,
      pattern,
      attributes,
      isLfs: filter === 'filter=lfs',
      matches: matcherOf(pattern),
    };
  }
}

/** Unlike in a .gitignore, a pattern that matches a folder does not reach its files. */
export function matcherOf(pattern: string): (path: string) => boolean {
  let isMatch: ((path: string) => boolean) | undefined;
  const glob = pattern.replace(/^\//, '').replace(/[()|+"]/g, '\\$&');
  const options = { dot: true, nobrace: true, noextglob: true, nonegate: true, windows: false };
  return (path) =>
    (isMatch ??= globTest(glob || '/', options))(pattern.includes('/') ? path : baseName(path));
}
