import { cached, fold, isWithin, parentPath } from '@omoospace/core/base';
import type { Job } from './job';
import type { Outputs } from './outputs';
import type { Target } from './target';

interface Writer {
  job: Job;
  target: Target;
  /** Some of the files that it will write. */
  samples: string[];
}

interface Folder {
  /** By what their names start with. */
  writers: Map<string, Writer[]>;
  /** The lengths of those starts. */
  lengths: Set<number>;
}

/** Which job writes a file. One lookup costs the same however many jobs share a folder. */
export class Writers {
  private readonly all: Writer[] = [];
  private readonly folders = new Map<string, Folder>();
  private readonly above = new Map<string, [start: number, folder: Folder][]>();
  /** Each writer, under every folder that holds its files. */
  private readonly below = new Map<string, Writer[]>();

  add(job: Job, { targets, range }: Outputs): void {
    const frames = range ? [range.first, range.last] : [1, 1001];
    for (const target of targets) {
      const writer = {
        job,
        target,
        samples: [...new Set(frames.map((each) => target.pathAt(each)))],
      };
      const start = fold(target.start);
      const folder = cached(this.folders, fold(target.folder), (): Folder => ({
        writers: new Map(),
        lengths: new Set(),
      }));
      cached(folder.writers, start, () => []).push(writer);
      folder.lengths.add(start.length);
      for (let path = fold(target.folder); path; path = parentPath(path))
        cached(this.below, path, () => []).push(writer);
      this.all.push(writer);
    }
    this.above.clear();
  }

  of(path: string): Job[] {
    return this.writersOf(path).map(({ job }) => job);
  }

  /** The jobs that write some of the files of a pattern. */
  ofAny(awaited: Target): Job[] {
    const byName = this.of(awaited.pathAt(1));
    const top = fold(awaited.isOneFile ? awaited.path : awaited.folder);
    const start = fold(awaited.start);
    const sameStart = this.folders.get(top)?.writers.get(start);
    const near = (awaited.hasFrames && sameStart) || (this.below.get(top) ?? []);
    const bySample = near.filter(({ samples }) => samples.some((sample) => awaited.has(sample)));
    return [...byName, ...bySample.map(({ job }) => job)];
  }

  /** Two jobs that write the same file. */
  *clashes(): Generator<[Job, Job, Target]> {
    for (const { job, target, samples } of this.all)
      for (const other of samples.flatMap((sample) => this.writersOf(sample, job))) {
        const isSame = fold(other.target.path) === fold(target.path);
        // A wildcard says only that we do not know the names.
        const isSure =
          isSame || !other.target.hasWildcards || isWithin(target.folder, other.target.path);
        const isCertain = isSure && !target.isOptional && !other.target.isOptional;
        if (isCertain || (isSame && job.step.recipe && other.job.step.recipe))
          yield [job, other.job, target];
      }
  }

  private writersOf(path: string, except?: Job): Writer[] {
    const found: Writer[] = [];
    for (const [start, { writers, lengths }] of this.foldersAround(parentPath(path))) {
      const name = fold(path).slice(start);
      for (const length of lengths)
        for (const writer of writers.get(name.slice(0, length)) ?? [])
          if (length <= name.length && writer.job !== except && writer.target.has(path))
            found.push(writer);
    }
    return found;
  }

  private foldersAround(folder: string) {
    return cached(this.above, folder, () => {
      const around: [number, Folder][] = [];
      for (let path = fold(folder); path; path = parentPath(path)) {
        const own = this.folders.get(path);
        if (own) around.push([path.length + 1, own]);
      }
      return around;
    });
  }
}
