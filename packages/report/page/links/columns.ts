import type { LinkGraph } from '../../src/data/link-graph';

const MAX_COLUMNS = 4;
const FIRST_ROWS = 16;
const MORE_ROWS = 200;

export interface Column {
  /** Its distance from the chosen file. Users have a negative one. */
  level: number;
  files: readonly number[];
  /** How many files were left out. */
  more: number;
}

/**
 * From left to right: the file's users, the file, and its inputs. With no file, starts at the
 * scenes that nothing loads. `opened` has a level once for each time that more of it was asked for.
 */
export function columnsAround(
  graph: LinkGraph,
  file: number | undefined,
  opened: readonly number[],
): Column[] {
  const isCurrent = (scene: number) => graph.scenes.get(scene)?.unchecked !== 'older';
  const loadersOf = (each: number) =>
    graph
      .loadersOf(each)
      .map(({ by }) => by)
      .filter(isCurrent);
  /** When a column is cut short, broken files are kept first. */
  const columnOf = (all: readonly number[], level: number): Column => {
    const rows = FIRST_ROWS + MORE_ROWS * opened.filter((each) => each === level).length;
    const isBroken = (each: number) =>
      Number(graph.stateOf(each) === 'missing' || graph.scenes.get(each)?.broken !== undefined);
    const files =
      all.length > FIRST_ROWS
        ? all.toSorted((a, b) => isBroken(b) - isBroken(a)).slice(0, rows)
        : all;
    return { level, files, more: all.length - files.length };
  };
  const topScenes = () => {
    const loading = graph.links.scenes
      .flatMap(({ path, unchecked }) => (unchecked ? [] : path))
      .filter((scene) => graph.inputsOf(scene).length > 0);
    const tops = loading.filter((scene) => loadersOf(scene).length === 0);
    return tops.length > 0 ? tops : loading.slice(0, 1);
  };

  const start = columnOf(file === undefined ? topScenes() : [file], 0);
  const seen = new Set(start.files);
  const grow = (next: (from: number) => readonly number[], most: number, direction: number) => {
    const columns: Column[] = [];
    while (columns.length < most) {
      const files = (columns.at(-1) ?? start).files
        .flatMap(next)
        .filter((each) => !seen.has(each) && seen.add(each));
      if (files.length === 0) break;
      columns.push(columnOf(files, direction * (columns.length + 1)));
    }
    return columns;
  };
  const isLeaf = file !== undefined && graph.inputsOf(file).length === 0;
  const users =
    file === undefined ? [] : grow(loadersOf, isLeaf ? MAX_COLUMNS - 1 : 1, -1).reverse();
  return [
    ...users,
    start,
    ...grow((from) => graph.inputsOf(from), MAX_COLUMNS - 1 - users.length, 1),
  ];
}
