import { compareText, parentPath } from '@omoospace/core/base';
import { at } from '@omoospace/core/check';
import {
  type Content,
  type Entry,
  flatten,
  holdsWork,
  markOf,
  pathsOf,
  type Subspace,
  supersededAmong,
} from '@omoospace/core/model';
import { compareVersions, gapsIn, isUdimSet, type Sequence } from '@omoospace/core/names';
import {
  type Dated,
  dated,
  describeOrigin,
  type Inputs,
  type Origin,
  staleTest,
} from '@omoospace/core/queries';
import type { Frames, Item, Range } from './data';
import type { Measures } from './measure';

/** The sources and contents of one subspace. `onLatest` is called for each item that has no later version. */
export function itemsOf(
  subspace: Subspace,
  contents: readonly Content[],
  measures: Measures,
  { inputs, originOf }: { inputs: Inputs; originOf: (path: string) => Origin | undefined },
  onLatest: (item: Item, entry: Entry) => void,
) {
  const date = (entry: Entry) => dated(entry, (path) => measures.at(path)?.modified);
  const describe = ({ entry, time }: Dated, mark?: Item['mark']): Item => ({
    path: at(entry).sequence ?? entry.path,
    bytes: pathsOf(entry).reduce((sum, path) => sum + (measures.at(path)?.bytes ?? 0), 0),
    modified: time === undefined ? undefined : Math.floor(time / 1000),
    frames: entry.sequence && framesOf(entry.sequence, parentPath(entry.path)),
    within: entry.folder && filesIn(entry).map((each) => describe(date(each))),
    mark,
  });

  const sources = latestFirst(subspace.files.map(date));
  const superseded = supersededAmong([...subspace.files, ...contents.map(({ entry }) => entry)]);
  const listed = (each: Dated, mark?: Item['mark']) => {
    const item = describe(each, mark);
    if (!superseded.has(each.entry) && mark !== 'copy') onLatest(item, each.entry);
    return item;
  };
  const outdating = staleTest(sources, inputs, superseded);
  const hasVersions = sources.length > 1 && sources[0]?.version.length;
  return {
    superseded,
    sources: sources.map((source, index) =>
      listed(
        source,
        source.entry.role === 'stray' ? 'copy' : index === 0 && hasVersions ? 'latest' : undefined,
      ),
    ),
    contents: contents
      .map(({ entry }) => date(entry))
      .sort((a, b) => compareText(a.entry.path, b.entry.path))
      .map((content) => {
        const origin = originOf(content.entry.path);
        const isStale = origin ? origin.why !== undefined : outdating(content);
        const item = listed(
          content,
          superseded.has(content.entry) ? 'earlier' : isStale ? 'stale' : undefined,
        );
        if (origin) item.built = { by: describeOrigin(origin), why: origin.why };
        return item;
      }),
  };
}

function filesIn(folder: Entry): Entry[] {
  return flatten(folder.children)
    .filter((entry) => entry.kind !== 'folder' && holdsWork(entry))
    .sort((a, b) => compareText(a.path, b.path));
}

/** Sorts by version, since a checkout or a copy gives every file the same time. Copies come last. */
function latestFirst(sources: readonly Dated[]) {
  const isCopy = ({ entry }: Dated) => Number(entry.role === 'stray');
  return sources
    .map((source) => ({ ...source, version: markOf(source.entry).order }))
    .sort(
      (a, b) =>
        isCopy(a) - isCopy(b) ||
        compareVersions(b.version, a.version) ||
        (b.time ?? 0) - (a.time ?? 0),
    );
}

function framesOf(sequence: Sequence, folder: string): Frames {
  const { numbers } = sequence;
  const missing = gapsIn(sequence);
  const isTiles = isUdimSet(sequence, folder);
  const gaps = isTiles ? [] : missing.map(({ first, last }): Range => [first, last]);
  const runs: Range[] = [];
  for (const number of numbers) {
    const run = runs.at(-1);
    const isBroken = isTiles
      ? number - 1 !== run?.[1]
      : number > (gaps[runs.length - 1]?.[1] ?? Infinity);
    if (!run || isBroken) runs.push([number, number]);
    else run[1] = number;
  }
  return { count: numbers.length, runs, gaps, tiles: isTiles || undefined };
}
