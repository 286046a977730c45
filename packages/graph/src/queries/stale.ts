// Which contents are out of date, and why. `trace` and the report show it.
import { statSync } from 'node:fs';
import { cached, groupBy, ignoringFsErrors } from '@omoospace/core/base';
import { at } from '@omoospace/core/check';
import { type Content, type Entry, type Model, pathsOf } from '@omoospace/core/model';
import {
  dated,
  type ModifiedAt,
  type Origin,
  type StaleCause,
  type Staleness,
} from '@omoospace/core/queries';
import type { Graph } from '../graph/graph';
import { type ContentPart, partsBehind } from './content-parts';
import { LoaderMarks, loadedIn } from './loading';

export interface StaleOptions {
  /** Reads what the receipts of builds say of some paths. Where there is one, no date counts. */
  originsOf?: (paths: string[]) => Promise<(path: string) => Origin | undefined>;
  /** The times that the caller has read already. */
  modifiedAt?: ModifiedAt;
}

export interface StaleContents extends Staleness {
  /** The scenes that name a file or a sequence as their output. */
  writers: Map<Entry, string[]>;
}

interface Saved {
  path: string;
  time: number;
}

/** Judges the `asked` contents. Its time grows with what went into them. */
export async function findStale(
  asked: readonly Content[],
  model: Model,
  graph: Graph,
  options: StaleOptions = {},
): Promise<StaleContents> {
  const times = new Map<string, number | undefined>();
  const modifiedAt: ModifiedAt = (path) =>
    options.modifiedAt?.(path) ??
    cached(times, path, () =>
      ignoringFsErrors(() => statSync(graph.own.project.fullOf(path)).mtimeMs),
    );
  const { parts, inputs } = partsBehind(asked, model, graph, modifiedAt);
  const paths = [...asked.map(({ entry }) => entry), ...parts.flatMap(({ entries }) => entries)];
  const originOf = (await options.originsOf?.(paths.map(({ path }) => path))) ?? (() => undefined);
  const dateCauseOf = dateTestFor(parts, inputs, graph, modifiedAt);

  const found = new Map<ContentPart, StaleCause>();
  const unbuilt: ContentPart[] = [];
  for (const part of parts) {
    const origins = part.entries.flatMap(({ path }) => originOf(path) ?? []);
    const why = origins.find((origin) => origin.why)?.why;
    if (origins.length === 0) unbuilt.push(part);
    const cause =
      origins.length === 0 ? dateCauseOf(part) : why && ({ kind: 'build', why } as const);
    if (cause) found.set(part, cause);
  }
  passOn(found, unbuilt, graph);

  const causes = new Map<Entry, StaleCause>();
  for (const [{ content, entries }, cause] of found)
    for (const entry of [content.entry, ...entries])
      if (!causes.has(entry)) causes.set(entry, cause);
  // A job's files may all be gone from a folder that has others.
  for (const { entry } of parts.map(({ content }) => content)) {
    const why = originOf(entry.path)?.why;
    if (why && !causes.has(entry)) causes.set(entry, { kind: 'build', why });
  }
  const named = parts.filter(({ isNamed }) => isNamed);
  return {
    causes,
    originOf,
    writers: new Map(named.map((part) => [part.entries[0], part.scenes])),
  };
}

const filesOf = ({ entries }: ContentPart) => entries.flatMap(pathsOf);

/** Returns a function that finds what was saved after a part: its maker, or else a file that this loads. */
function dateTestFor(
  parts: readonly ContentPart[],
  inputs: ReadonlySet<string>,
  graph: Graph,
  modifiedAt: ModifiedAt,
) {
  const savedOf = (path: string): Saved => ({ path, time: modifiedAt(path) ?? -Infinity });
  const newestFirst = (all: Saved[]) => all.sort((a, b) => b.time - a.time || 0);
  const makersOf = new Map<string, string[]>();
  for (const part of parts)
    for (const file of filesOf(part)) if (inputs.has(file)) makersOf.set(file, part.scenes);
  const makes = (scene: string, file: string) => makersOf.get(file)?.includes(scene) === true;
  // A scene may load what it has written, as with a cache. That outdates only its other results.
  const newestInputs = new LoaderMarks<Saved>(graph);
  for (const input of newestFirst([...inputs].map(savedOf)))
    newestInputs.spread([input.path], input, (scene) => makes(scene, input.path));
  const newestCaches = new Map<string, Saved[]>();
  const newestCacheOf = (scene: string) =>
    cached(newestCaches, scene, () => {
      const caches = [...loadedIn(graph, scene)].filter((file) => makes(scene, file));
      return newestFirst(caches.map(savedOf)).slice(0, 1);
    });

  return (part: ContentPart): StaleCause | undefined => {
    const time = part.entries.reduce(
      (newest, entry) => Math.max(newest, dated(entry, modifiedAt).time ?? Infinity),
      -Infinity,
    );
    const [source] = newestFirst(part.scenes.map(savedOf));
    if (source && source.time > time) return { kind: 'source', scene: source.path };
    const isLoaded = filesOf(part).some((file) => inputs.has(file));
    for (const scene of part.scenes) {
      const loaded = [newestInputs.of(scene) ?? [], isLoaded ? [] : newestCacheOf(scene)].flat();
      const input = loaded.find((each) => each.time > time);
      if (input) return { kind: 'input', scene, path: input.path };
    }
    return undefined;
  };
}

/** Adds the parts that were made from one that is out of date. */
function passOn(found: Map<ContentPart, StaleCause>, parts: readonly ContentPart[], graph: Graph) {
  const made = parts.flatMap((part) => part.scenes.map((scene) => ({ scene, part })));
  const madeBy = groupBy(made, ({ scene }) => scene);
  const marks = new LoaderMarks<true>(graph);
  // Iterating a Map also visits the entries that are added meanwhile.
  for (const { entries } of found.keys())
    for (const entry of entries)
      for (const scene of marks.spread(pathsOf(entry), true))
        for (const { part } of madeBy.get(scene) ?? [])
          if (!found.has(part))
            found.set(part, { kind: 'stale-input', scene, path: at(entry).sequence ?? entry.path });
}
