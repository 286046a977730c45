import { cached, parentPath } from '@omoospace/core/base';
import type { ResolvedLink } from '@omoospace/graph';
import type { ReportLink, ReportLinks } from './link-data';

/** Numbers the files of the Links view. A sequence has one number, however each scene spells its frames. */
export class LinkFiles {
  readonly paths: string[] = [];
  private readonly numbers = new Map<string, number>();
  private readonly sequences = new Map<string, { number: number; files: readonly string[] }>();
  private readonly links = new Map<ResolvedLink, ReportLink>();
  /** The folders that a link leads to. A script that names a folder seldom needs all that is in it. */
  private readonly folders = new Set<string>();

  numberOf(path: string): number {
    return cached(this.numbers, path, () => this.paths.push(path) - 1);
  }

  has(path: string): boolean {
    return this.numbers.has(path);
  }

  /** A file or a folder that is used with all that is in it. */
  wholeAt(path: string): number {
    this.folders.add(path);
    return this.numberOf(path);
  }

  /** `locate` gives the link's target and its files, as the graph's keys. */
  linkOf(link: ResolvedLink, locate: () => { written: string; files: readonly string[] }) {
    return cached(this.links, link, (): ReportLink => {
      const { written, files } = locate();
      const [first = written] = files;
      const isOne = files.length < 2 && !link.lacking;
      const target = isOne ? this.wholeAt(first) : this.sequenceOf(written, files, link);
      if (link.role === 'output') return [target, 'output'];
      return files.length > 0 ? [target, link.state] : [target, link.state, 'lost'];
    });
  }

  /** The first frame of each sequence, with that sequence's number. */
  firstFrames(): Map<string, number> {
    return new Map(
      [...this.sequences.values()].map(({ files, number }) => [files[0] ?? '', number]),
    );
  }

  parts(): ReportLinks['parts'] {
    const parts: ReportLinks['parts'] = [];
    for (const { number, files } of this.sequences.values())
      for (const file of files) if (this.has(file)) parts.push([this.numberOf(file), number]);
    this.paths.forEach((path, part) => {
      for (const folder of foldersAbove(path))
        if (this.folders.has(folder)) parts.push([part, this.numberOf(folder)]);
    });
    return parts.filter(([part, whole]) => part !== whole);
  }

  private sequenceOf(written: string, files: readonly string[], { role }: ResolvedLink): number {
    const key = [files[0], files.at(-1), files.length].join('\0');
    const { number } = cached(this.sequences, key, () => ({
      number: this.numberOf(written),
      files,
    }));
    // An output may be only the start of its names.
    if (role === 'input' && !this.has(written)) this.paths[number] = written;
    if (!this.has(written)) this.numbers.set(written, number);
    return number;
  }
}

export function* foldersAbove(path: string): Generator<string> {
  for (let folder = parentPath(path); folder; folder = parentPath(folder)) yield folder;
}
