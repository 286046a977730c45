import { compareText, groupBy } from '@omoospace/core/base';
import type { Scene } from './scenes';
import { loadedBy } from './subgraph';

/** One cycle for each group of scenes that load each other, starting from the group's first scene by name. */
export function cyclesAmong(scenes: readonly Scene[]): string[][] {
  const paths = new Set(scenes.map(({ path }) => path));
  const next = new Map<string, string[]>();
  for (const [links, alike] of groupBy(scenes, (scene) => scene.links)) {
    const needed = loadedBy(links.filter(({ stored }) => !stored.isOptional)).filter((file) =>
      paths.has(file),
    );
    for (const { path } of needed.length > 0 ? alike : []) {
      // A layer may well refer to another part of itself.
      const others = needed.filter((file) => file !== path);
      if (others.length > 0) next.set(path, others);
    }
  }
  return stronglyConnectedGroups(next).map((group) =>
    cycleThrough(next, new Set(group), group.sort(compareText)[0] as string),
  );
}

/** Kosaraju's algorithm, without recursion, since a chain of scenes can be long. */
function stronglyConnectedGroups(next: ReadonlyMap<string, readonly string[]>): string[][] {
  const finished = [] as string[];
  const seen = new Set<string>();
  const before = new Map<string, string[]>();
  for (const start of next.keys()) {
    const stack: [path: string, isDone: boolean][] = [[start, false]];
    for (let top = stack.pop(); top; top = stack.pop()) {
      const [path, isDone] = top;
      if (isDone) finished.push(path);
      if (isDone || seen.has(path)) continue;
      seen.add(path);
      stack.push([path, true]);
      for (const file of next.get(path) ?? []) {
        before.get(file)?.push(path);
        if (!before.has(file)) before.set(file, [path]);
        stack.push([file, false]);
      }
    }
  }
  return finished.reverse().flatMap((start) => {
    const group = seen.delete(start) ? [start] : [];
    for (const path of group)
      for (const file of before.get(path) ?? []) if (seen.delete(file)) group.push(file);
    return group.length > 1 ? [group] : [];
  });
}

function cycleThrough(
  next: ReadonlyMap<string, readonly string[]>,
  group: ReadonlySet<string>,
  start: string,
): string[] {
  const cameFrom = new Map<string, string>();
  const queue = [start];
  for (const path of queue)
    for (const file of next.get(path) ?? []) {
      if (!group.has(file) || cameFrom.has(file)) continue;
      cameFrom.set(file, path);
      queue.push(file);
    }
  const way = [start];
  do way.push(cameFrom.get(way.at(-1) as string) as string);
  while (way.at(-1) !== start);
  return way.reverse();
}
