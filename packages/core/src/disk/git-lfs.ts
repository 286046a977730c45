import { join } from 'node:path';
import { baseName, childPath, parentPath, pathFrom, pathWithin } from '../base/paths';
import type { Disk } from './disk';
import { type AttributeLine, matcherOf, readAttributeLines } from './git-attributes';
import { gitFileAt, repositoryOf } from './git-ignore';
import type { GitSettings } from './git-settings';

const MACRO = '[attr]';

/** A line of a .gitattributes that sets or clears `filter`. */
export interface FilterLine {
  /** The folder of the .gitattributes, relative to the top of the repository. */
  folder: string;
  pattern: string;
  /** With macros expanded. */
  attributes: string;
  /** The extension in lower case, if the pattern is `*.ext`. */
  ending?: string;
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
  private readonly macros = new Map<string, string[]>();
  private readonly overruling: FilterLine[];

  constructor(
    private readonly disk: Disk,
    root: string,
    private readonly settings: GitSettings,
  ) {
    this.top = repositoryOf(disk, root) ?? root;
    this.prefix = pathFrom(this.top, root) ?? '';
    const lowPriority = [...readAttributeLines(settings.userAttributes), ...this.linesIn('')];
    const highPriority = readAttributeLines(settings.cloneAttributes);
    // Only these files may define a macro, which then holds for all lines.
    for (const { pattern, attributes } of [...lowPriority, ...highPriority])
      if (pattern.startsWith(MACRO)) this.macros.set(pattern.slice(MACRO.length), attributes);
    this.lines.set('', this.filtersAmong(lowPriority, ''));
    this.overruling = this.filtersAmong(highPriority, '');
  }

  /** The line that sends this file to LFS, if one does. */
  lineFor(path: string): FilterLine | undefined {
    const full = childPath(this.prefix, path);
    const all = this.linesFor(parentPath(full));
    if (all.length + this.overruling.length === 0) return undefined;
    // Most lines are `*.ext`. Cache by extension, as there may be hundreds of lines and thousands
    // of files.
    const ending = baseName(full).replace(/^.*\./s, '').toLowerCase();
    const known = this.byEnding.get(all) ?? new Map<string, FilterLine[]>();
    const lines =
      known.get(ending) ??
      all.concat(this.overruling).filter((line) => (line.ending ?? ending) === ending);
    this.byEnding.set(all, known.set(ending, lines));
    const line = lines.findLast(({ folder, matches }) => matches(pathWithin(full, folder)));
    return line?.isLfs ? line : undefined;
  }

  private linesFor(folder: string): FilterLine[] {
    let lines = this.lines.get(folder);
    if (lines) return lines;
    const above = this.linesFor(parentPath(folder));
    const own = this.filtersAmong(this.linesIn(folder), folder);
    this.lines.set(folder, (lines = own.length > 0 ? above.concat(own) : above));
    return lines;
  }

  private linesIn(folder: string): AttributeLine[] {
    return readAttributeLines(gitFileAt(this.disk, join(this.top, folder, '.gitattributes')));
  }

  private filtersAmong(lines: readonly AttributeLine[], folder: string): FilterLine[] {
    return lines.flatMap(({ pattern, attributes: written }) => {
      const attributes = this.expanded(written, new Set());
      const filter = attributes.findLast((attribute) => /^[-!]?filter(=|$)/.test(attribute));
      if (!filter || pattern.startsWith(MACRO)) return [];
      const lower = pattern.toLowerCase().replace(/\[(\w)\1\]/g, '$1');
      return {
        folder,
        pattern,
        attributes: attributes.join(' '),
        ending: /^\*\.(\w+)$/.exec(lower)?.[1],
        isLfs: filter === 'filter=lfs',
        matches: matcherOf(pattern, this.settings.ignoresCase),
      };
    });
  }

  /** Git reads a line from its end, and each macro once. */
  private expanded(attributes: readonly string[], seen: Set<string>): string[] {
    const parts = attributes.toReversed().map((attribute) => {
      const macro = this.macros.get(attribute);
      if (!macro) return [attribute];
      return seen.has(attribute) ? [] : this.expanded(macro, seen.add(attribute));
    });
    return parts.reverse().flat();
  }
}
