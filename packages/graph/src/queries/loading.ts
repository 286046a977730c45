// What scenes load, directly or not. No query's time grows with the number of inputs that scenes share.
import type { Graph } from '../graph/graph';
import type { SharedUse } from '../graph/use-index';

export function* loadedIn(graph: Graph, scene: string): Generator<string> {
  for (const use of graph.usesBy(scene)) if (use.kind === 'link') yield* use.files;
}

/** Calls that share `visited` repeat no link. */
export function* loadersOf(graph: Graph, path: string, visited?: Set<SharedUse>) {
  for (const { by, kind } of graph.exactUsersOf([path], visited)) if (kind === 'link') yield by;
}

export function loadsAny(graph: Graph, scene: string, files: readonly string[]): boolean {
  const searches = [
    { reached: reach([scene], (path) => loadedIn(graph, path)), wanted: new Set(files) },
    { reached: reach(files, (path) => loadersOf(graph, path)), wanted: new Set([scene]) },
  ];
  // Searches from both ends in turn, since one direction is usually short.
  for (;;)
    for (const { reached, wanted } of searches) {
      const { done, value } = reached.next();
      if (done || wanted.has(value)) return !done;
    }
}

/** Breadth-first search. A path may be yielded more than once, but is expanded only once. */
function* reach(starts: readonly string[], step: (path: string) => Iterable<string>) {
  const queue = new Set(starts);
  for (const path of queue)
    for (const next of step(path)) {
      queue.add(next);
      yield next;
    }
}

/** Gives each scene the first value that reaches it from a file that it loads. */
export class LoaderMarks<Value> {
  private readonly marks = new Map<string, Value>();
  private readonly visited = new Set<SharedUse>();

  constructor(private readonly graph: Graph) {}

  of(scene: string): Value | undefined {
    return this.marks.get(scene);
  }

  /** Returns the scenes that got their mark now. `skips` leaves out some that load a file directly. */
  spread(files: readonly string[], value: Value, skips?: (scene: string) => boolean): string[] {
    const marked: string[] = [];
    const mark = (path: string, isSkipped?: typeof skips) => {
      for (const scene of loadersOf(this.graph, path, this.visited)) {
        if (this.marks.has(scene) || isSkipped?.(scene)) continue;
        this.marks.set(scene, value);
        marked.push(scene);
      }
    };
    for (const file of files) mark(file, skips);
    for (const scene of marked) mark(scene);
    return marked;
  }
}
