import { type Entry, flatten, holdsWork, pathsOf } from '../model/entries';

/** When a file was last saved, in milliseconds. Undefined if it has gone. */
export type ModifiedAt = (path: string) => number | undefined;

export interface Dated {
  entry: Entry;
  /** Undefined for a folder with no file. */
  time: number | undefined;
}

/**
 * A sequence is as old as its oldest frame, since a partial render leaves the rest outdated. A
 * folder is as new as the newest thing in it, since it also keeps earlier versions.
 */
export function dated(entry: Entry, modifiedAt: ModifiedAt): Dated {
  let time: number | undefined;
  for (const each of flatten([entry])) {
    if (each.kind === 'folder' || !holdsWork(each)) continue;
    const oldest = pathsOf(each).reduce(
      (least, path) => Math.min(least, modifiedAt(path) ?? Infinity),
      Infinity,
    );
    if (oldest < Infinity) time = Math.max(time ?? -Infinity, oldest);
  }
  return { entry, time };
}

export interface Input {
  path: string;
  time: number;
}

/** The files that the latest versions of some sources load, directly or indirectly. */
export interface Inputs {
  newestOf(sources: readonly string[]): Input | undefined;
  loadsAny(sources: readonly string[], files: readonly string[]): boolean;
}

/**
 * Returns a function that finds the file that makes a content stale: the newest of its source
 * files, or of the files that they load. A superseded version is never stale.
 */
export function staleTest(
  sources: readonly Dated[],
  inputs: Inputs,
  superseded: ReadonlySet<Entry>,
): (content: Dated) => string | undefined {
  // A sync conflict has the time of the sync, not of the work.
  const work = sources.filter(({ entry }) => entry.role !== 'stray');
  const own = (work.length > 0 ? work : sources).map(
    ({ entry, time }) => [entry.path, time ?? -Infinity] as const,
  );
  const paths = own.map(([path]) => path);
  return ({ entry, time = Infinity }) => {
    if (superseded.has(entry)) return undefined;
    const source = newestAfter(time, own);
    if (source) return source;
    const input = inputs.newestOf(paths);
    if (!input || input.time <= time) return undefined;
    // A texture that is named after its scene is an input of that scene, not an output.
    return inputs.loadsAny(paths, flatten([entry]).flatMap(pathsOf)) ? undefined : input.path;
  };
}

function newestAfter(
  since: number,
  times: Iterable<readonly [string, number]>,
): string | undefined {
  let newest = undefined as string | undefined;
  let latest = since;
  for (const [path, time] of times) if (time > latest) [newest, latest] = [path, time];
  return newest;
}
