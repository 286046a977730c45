import type { ReportLink, ReportLinks, ReportScene } from '../../src/data/data';

const MAX_COLUMNS = 4;
const MAX_ROWS = 16;

/** Which scene loads which file. A file is identified by its index in `paths`. */
export class LinkGraph {
  readonly scenes: ReadonlyMap<number, ReportScene>;
  private readonly users = new Map<number, number[]>();
  private readonly states = new Map<number, ReportLink[1]>();

  constructor(readonly links: ReportLinks) {
    this.scenes = new Map(links.scenes.map((scene) => [scene.path, scene]));
    for (const { path, links: own } of links.scenes)
      for (const [target, state] of own) {
        if (state === 'output') continue;
        this.states.set(target, state);
        if (!this.users.get(target)?.push(path)) this.users.set(target, [path]);
      }
  }

  pathOf(file: number): string {
    return this.links.paths[file] ?? '';
  }

  stateOf(file: number): ReportLink[1] {
    return this.states.get(file) ?? 'found';
  }

  usersOf(file: number): readonly number[] {
    return this.users.get(file) ?? [];
  }

  inputsOf(file: number): number[] {
    return (
      this.scenes
        .get(file)
        ?.links.flatMap(([target, state]) => (state === 'output' ? [] : target)) ?? []
    );
  }

  /**
   * From left to right: the file's users, the file, and its inputs. With no file, starts at the
   * scenes that nothing loads.
   */
  columnsAround(file: number | undefined): Column[] {
    const loading = [...this.scenes.keys()].filter((scene) => this.inputsOf(scene).length > 0);
    const tops = loading.filter((scene) => this.usersOf(scene).length === 0);
    const start = file === undefined ? (tops.length > 0 ? tops : loading.slice(0, 1)) : [file];
    const seen = new Set(start);
    const grow = (next: (from: number) => readonly number[], most: number) => {
      const columns = [this.columnOf(start)];
      while (columns.length <= most) {
        const files = (columns.at(-1)?.files ?? [])
          .flatMap(next)
          .filter((each) => !seen.has(each) && seen.add(each));
        if (files.length === 0) break;
        columns.push(this.columnOf(files));
      }
      return columns;
    };
    const before = grow((from) => this.usersOf(from), 1).slice(1);
    return [...before, ...grow((from) => this.inputsOf(from), MAX_COLUMNS - 1 - before.length)];
  }

  /** When a column is truncated, broken files are kept first. */
  private columnOf(all: readonly number[]): Column {
    const rank = (file: number) =>
      this.stateOf(file) === 'missing' || this.scenes.get(file)?.findings ? 0 : 1;
    const files =
      all.length > MAX_ROWS ? [...all].sort((a, b) => rank(a) - rank(b)).slice(0, MAX_ROWS) : all;
    return { files, more: all.length - files.length };
  }
}

export interface Column {
  files: readonly number[];
  /** How many files were left out. */
  more: number;
}
