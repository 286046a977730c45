import { statSync } from 'node:fs';
import { ignoringFsErrors } from '@omoospace/core/base';
import type { Input, Inputs } from '@omoospace/core/queries';
import { Graph } from '../graph/graph';
import type { SharedUse } from '../graph/use-index';

/** The time of a query does not grow with the number of inputs that scenes share. */
export function inputsIn(graph: Graph): Inputs {
  let newest: Map<string, Input> | undefined;
  const currentAmong = (sources: readonly string[]) =>
    sources.filter((path) => !graph.isOlder(path));
  return {
    newestOf(sources) {
      newest ??= newestInputsIn(graph);
      return currentAmong(sources)
        .flatMap((path) => newest?.get(path) ?? [])
        .sort((a, b) => b.time - a.time)[0];
    },
    loadsAny(sources, files) {
      const current = currentAmong(sources);
      const searches = [
        { reached: reach(current, (path) => loadedIn(graph, path)), wanted: new Set(files) },
        { reached: reach(files, (path) => loadersOf(graph, path)), wanted: new Set(current) },
      ];
      // Searches from both ends in turn, since one direction is usually short.
      for (;;)
        for (const { reached, wanted } of searches) {
          const { done, value } = reached.next();
          if (done || wanted.has(value)) return !done;
        }
    },
  };
}

/** For each scene, the newest file that it loads, directly or not. The newest files mark their users first. */
function newestInputsIn(graph: Graph): Map<string, Input> {
  const { project, scenes } = graph.own;
  const own = scenes.all().flatMap(({ path, isCurrent }) => (isCurrent ? path : []));
  const inputs = [...new Set(reach(own, (path) => loadedIn(graph, path)))]
    .map((path) => ({
      path,
      time: ignoringFsErrors(() => statSync(project.fullOf(path)).mtimeMs) ?? -Infinity,
    }))
    .sort((a, b) => b.time - a.time);
  const newest = new Map<string, Input>();
  const visited = new Set<SharedUse>();
  for (const input of inputs) {
    const queue = [input.path];
    for (const path of queue)
      for (const { by, kind } of graph.exactUsersOf([path], visited))
        if (kind === 'link' && !newest.has(by)) {
          newest.set(by, input);
          queue.push(by);
        }
  }
  return newest;
}

function* loadedIn(graph: Graph, path: string): Generator<string> {
  for (const use of graph.usesBy(path)) if (use.kind === 'link') yield* use.files;
}

function* loadersOf(graph: Graph, path: string): Generator<string> {
  for (const { by, kind } of graph.exactUsersOf([path])) if (kind === 'link') yield by;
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
