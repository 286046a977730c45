// Finds the other versions of a file, which its folders may have as well as its name.
import { statSync } from 'node:fs';
import { baseName, cached, childPath, ignoringFsErrors } from '@omoospace/core/base';
import {
  compareVersions,
  mayHaveVersion,
  nameInCloud,
  readVersionMark,
  type VersionMark,
} from '@omoospace/core/names';
import { startingWith } from '../resolve/finder';
import { isBelow } from '../resolve/full-paths';
import type { ResolvedLink } from '../resolve/resolved';
import type { Subgraph } from '../subgraph/subgraph';

/** Paths are from the root. */
export interface FileVersion {
  /** The file, or one frame of it. */
  file: string;
  /** What a link to it says, with any tokens. */
  target: string;
  /** As its name has it, such as `v003`. Empty if it has no number. */
  label: string;
  /** Those of the innermost name that has a version. */
  numbers: readonly number[];
  order: readonly number[];
}

export interface Versions {
  own: FileVersion;
  /** Oldest first. */
  others: FileVersion[];
  /** Set if the newer version is a package that is yet to be imported. */
  importArguments?: string[];
}

export const numbersOf = (version: string) => version.replace(/^v/i, '').split('.').map(Number);

interface Sibling {
  name: string;
  mark: VersionMark;
}

/** A frame or a tile. A number after a `v` is a version. */
const NUMBER = /(?<![vV\d])\d+(?=[^\d/]*\.\w+$)/;

export class VersionFinder {
  private readonly siblings = new Map<string, Sibling[]>();

  constructor(private readonly graph: Pick<Subgraph, 'project' | 'resolver'>) {}

  /** The version that a link loads, and the others that are there, oldest first. */
  ofLink({ target = '', files: [file = target], stored }: ResolvedLink): Versions {
    const isNumbered =
      stored.shape === 'member' ||
      stored.shape === 'numbered' ||
      baseName(file) !== baseName(target);
    return this.of(file, target, isNumbered);
  }

  ofFile(path: string): FileVersion {
    return this.of(path, path, false).own;
  }

  isNewest(path: string): boolean {
    const { own, others } = this.of(path, path, false);
    return others.every(({ order }) => compareVersions(order, own.order) <= 0);
  }

  private of(file: string, target: string, isNumbered: boolean): Versions {
    const { project } = this.graph;
    const full = project.fullOf(file);
    const start = isBelow(full, project.top) ? project.top : (full.split('/')[0] ?? '');
    const names = full.slice(start.length + 1).split('/');
    const written = project.fullOf(target).split('/').slice(-names.length);
    const marks = names.map((name, at) =>
      at === names.length - 1
        ? markOf(name, isNumbered)
        : mayHaveVersion(name)
          ? markOf(name)
          : undefined,
    );
    const hasNumber = marks.some((mark) => mark?.lead);

    let paths = [{ file: start, target: start, marks: [] as VersionMark[] }];
    for (const [at, name] of names.entries()) {
      const mark = marks[at];
      const isLast = at === names.length - 1;
      paths = paths.flatMap((above) => {
        const isFixed = !mark || (!isLast && !mark.lead);
        const found = isFixed
          ? [{ name, mark }]
          : this.siblingsIn(above.file, mark, isLast && isNumbered);
        return (
          found
            // A file with no number is the first version, unless a folder has the number for it.
            .filter(
              (each) => isFixed || !hasNumber || Boolean(each.mark?.lead) === Boolean(mark.lead),
            )
            .map((each) => ({
              file: `${above.file}/${each.name}`,
              target: `${above.target}/${withMark(written[at] ?? name, each.mark)}`,
              marks: each.mark?.lead ? [...above.marks, each.mark] : above.marks,
            }))
        );
      });
    }
    const versionOf = (path: (typeof paths)[number]): FileVersion => ({
      file: project.pathOf(path.file),
      target: project.pathOf(path.target),
      label: labelOf(path.marks.at(-1)),
      numbers: path.marks.at(-1)?.numbers ?? [],
      order: path.marks.flatMap(({ order }) => order),
    });
    const own = versionOf({
      file: full,
      target: project.fullOf(target),
      marks: marks.flatMap((mark) => (mark?.lead ? mark : [])),
    });
    const others = paths
      .map(versionOf)
      .filter(({ order }) => compareVersions(order, own.order) !== 0)
      .sort((a, b) => compareVersions(a.order, b.order));
    const newest = others.at(-1);
    // As `latest` has it: a file with no number that was saved last is the one to use.
    const isInUse = !hasNumber && newest && this.timeOf(own.file) >= this.timeOf(newest.file);
    return { own, others: isInUse ? [] : others };
  }

  /** One name for each version in a folder. */
  private siblingsIn(folder: string, own: VersionMark, isNumbered: boolean): Sibling[] {
    return cached(this.siblings, childPath(folder, own.line), () => {
      const { files, folders, links } = this.graph.resolver.finder.listingOf(folder);
      const [start = ''] = own.before.split('#');
      const names = [files, folders, links].flatMap((all) => startingWith(all, start));
      const inCloud = startingWith(files, `.${start}`).flatMap((name) => nameInCloud(name) ?? []);
      const found = new Map<string, Sibling>();
      let last = '';
      for (const name of [...names, ...inCloud]) {
        const pattern = isNumbered ? name.replace(NUMBER, '#') : name;
        const mark = pattern === last ? undefined : readVersionMark(pattern);
        if (mark?.line === own.line && !found.has(pattern)) found.set(pattern, { name, mark });
        last = pattern;
      }
      return [...found.values()];
    });
  }

  private timeOf(path: string): number {
    return ignoringFsErrors(() => statSync(this.graph.project.fullOf(path)).mtimeMs) ?? 0;
  }
}

const markOf = (name: string, isNumbered = false) =>
  readVersionMark(isNumbered ? name.replace(NUMBER, '#') : name);

export const labelOf = (mark?: VersionMark) =>
  mark ? mark.lead.replace(/^[ _.-]/, '') + mark.digits : '';

/** A name as a link writes it, with another version's number. Its tokens stay. */
function withMark(written: string, other: VersionMark | undefined): string {
  if (!other?.lead) return written;
  if (!/#/.test(other.before + other.after))
    return other.before + other.lead + other.digits + other.after;
  const own = readVersionMark(written);
  return own.lead
    ? own.before + other.lead + other.digits + own.after
    : other.before + other.lead + other.digits + written.slice(other.before.length);
}
