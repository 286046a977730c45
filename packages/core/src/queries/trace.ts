import { statSync } from 'node:fs';
import { join } from 'node:path';
import { causeOf, OmoospaceError } from '../base/error';
import { compareText, isWithin } from '../base/paths';
import { at } from '../check/finding/rule';
import type { Content } from '../model/contents';
import { type Entry, pathsOf } from '../model/entries';
import type { Model } from '../model/model';
import { type Subspace, subspaceAt } from '../model/subspaces';
import { formatRoute } from '../names/route';
import { foldersIn } from '../scan/folder';
import type { OmoospaceConfig } from '../scan/config';
import { ItemFinder } from '../scan/items';
import { areaOf } from '../scan/survey';
import { type Dated, dated, type StaleCause } from './staleness';
import { Router } from './route-of-path';

export interface TracedFile {
  /** Relative to the omoospace. For a sequence, its first frame. */
  path: string;
  sequence?: string;
  /** In ISO 8601. Absent for a folder with no file. */
  modified?: string;
}

/** What a build's receipt says of a content. */
export interface Origin {
  step: string;
  scene: string;
  program?: string;
  /** The numbered versions of other scenes that went into it. */
  versions: string[];
  /** Why it is out of date. Unset if it is current. */
  why?: string;
}

/** The source files of one route, newest first, and the contents that came from them. */
export interface Lineage {
  /** Empty for external material, which has no source. */
  route: string;
  sources: TracedFile[];
  /** One that is `stale` has a `cause`. If that is a newer file, `olderThan` names it. */
  contents: (TracedFile & {
    stale: boolean;
    cause?: StaleCause;
    olderThan?: string;
    built?: Origin;
  })[];
}

export interface Staleness {
  /** For each content that is out of date, and for those of its files and sequences that are. */
  causes: ReadonlyMap<Entry, StaleCause>;
  originOf: (path: string) => Origin | undefined;
}

export interface Trace {
  path: string;
  /** An import or a reference is `other`, and has no lineage. */
  kind: 'source' | 'content' | 'other';
  lineages: Lineage[];
  /** The folders that could not be read, and may hold more results. */
  unreadable: string[];
}

const KINDS = { sources: 'source', contents: 'content' } as const;

interface Located {
  config: OmoospaceConfig;
  path: string;
  area: ReturnType<typeof areaOf>;
}

export function locateTraced(typed: string): Located {
  const { config, path } = new Router().locate(typed);
  return { config, path, area: areaOf(path, config) };
}

/** The sources of the contents at a path, or the contents of the sources there. */
export async function traceIn(
  { config, path, area }: Located,
  model: Model,
  judge: (contents: Content[]) => Promise<Staleness>,
): Promise<Trace> {
  const covers = (entry: Entry) =>
    isWithin(entry.path, path) || pathsOf(entry).some((each) => isWithin(path, each));

  const lineages = new Map<Subspace | undefined, Content[]>();
  if (area === 'sources')
    for (const subspace of subspacesAt(model, covers)) lineages.set(subspace, []);
  for (const content of model.contents) {
    if (area === 'contents' && !covers(content.entry)) continue;
    if (area === 'contents' && !lineages.has(content.source)) lineages.set(content.source, []);
    lineages.get(content.source)?.push(content);
  }
  const staleness = await judge([...lineages.values()].flat());
  return {
    path,
    kind: area ? KINDS[area] : 'other',
    lineages: [...lineages]
      .map(([subspace, contents]) => lineageOf(config.root, subspace, contents, staleness))
      .sort((a, b) => compareText(a.route, b.route)),
    unreadable: foldersIn(model.top).flatMap((folder) => (folder.failure ? folder.path : [])),
  };
}

export function notFound(
  { disk, root }: OmoospaceConfig,
  path: string,
  typed: string,
): OmoospaceError {
  const meant = new ItemFinder(disk, root).suggest(path);
  return new OmoospaceError(
    'not-found',
    `${typed} does not exist.`,
    meant ? `Did you mean ${meant}?` : 'Give a source or a content that is saved.',
  );
}

/** An autosave or a sidecar stands for its original, so every kind of file counts here. */
function subspacesAt({ sources, tree }: Model, covers: (entry: Entry) => boolean): Subspace[] {
  return sources
    .filter(({ entry }) => entry.kind !== 'folder' && covers(entry))
    .flatMap(({ route }) => subspaceAt(tree, route) ?? [])
    .filter(({ files }) => files.length > 0);
}

function lineageOf(
  root: string,
  subspace: Subspace | undefined,
  contents: readonly Content[],
  { causes, originOf }: Staleness,
): Lineage {
  const date = (entry: Entry) => dated(entry, (path) => modifiedAt(root, path));
  const describe = ({ entry, time }: Dated): TracedFile => ({
    ...at(entry),
    modified: time === undefined ? undefined : new Date(time).toISOString(),
  });
  const sources = (subspace?.files ?? []).map(date).sort((a, b) => (b.time ?? 0) - (a.time ?? 0));
  return {
    route: formatRoute(subspace?.route ?? []),
    sources: sources.map(describe),
    contents: contents
      .map(({ entry }) => {
        const [cause, built] = [causes.get(entry), originOf(entry.path)];
        const olderThan = newerFileIn(cause);
        return {
          ...describe(date(entry)),
          stale: cause !== undefined,
          ...(cause && { cause }),
          ...(olderThan && { olderThan }),
          ...(built && { built }),
        };
      })
      .sort((a, b) => compareText(a.path, b.path)),
  };
}

const newerFileIn = (cause?: StaleCause) =>
  cause?.kind === 'source' ? cause.scene : cause?.kind === 'input' && cause.path;

function modifiedAt(root: string, path: string): number {
  try {
    return statSync(join(root, path)).mtimeMs;
  } catch (error) {
    throw new OmoospaceError(
      'unreadable',
      `Cannot read the time of ${path}: ${causeOf(error)}.`,
      'Trace again once it is saved.',
    );
  }
}
