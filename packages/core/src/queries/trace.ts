import { statSync } from 'node:fs';
import { join } from 'node:path';
import { causeOf, OmoospaceError } from '../base/error';
import { groupBy } from '../base/grouping';
import { compareText, isWithin } from '../base/paths';
import { at } from '../check/finding/rule';
import type { Content } from '../model/contents';
import { type Entry, pathsOf } from '../model/entries';
import type { Model } from '../model/model';
import { type Subspace, subspaceAt } from '../model/subspaces';
import { supersededAmong } from '../model/version-lines';
import { formatRoute } from '../names/route';
import { foldersIn } from '../scan/folder';
import type { OmoospaceConfig } from '../scan/config';
import { ItemFinder } from '../scan/items';
import { areaOf } from '../scan/survey';
import { type Dated, dated, type Inputs, staleTest } from './staleness';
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
  /**
   * A content's newest version is `stale` if its newest source, or a file that this loads, is
   * newer. `olderThan` names that file. For one that a build has made, `built` decides instead.
   */
  contents: (TracedFile & { stale: boolean; olderThan?: string; built?: Origin })[];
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
export function traceIn({ config, path, area }: Located, model: Model, inputs: Inputs): Trace {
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
  // A traced content's later version is at another path, so all contents are compared.
  const allOf = groupBy(model.contents, ({ source }) => source);
  const supersededIn = (subspace?: Subspace) =>
    supersededAmong((allOf.get(subspace) ?? []).map(({ entry }) => entry));
  return {
    path,
    kind: area ? KINDS[area] : 'other',
    lineages: [...lineages]
      .map(([subspace, contents]) =>
        lineageOf(config.root, subspace, contents, inputs, supersededIn(subspace)),
      )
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
  inputs: Inputs,
  superseded: ReadonlySet<Entry>,
): Lineage {
  const date = (entry: Entry) => dated(entry, (path) => modifiedAt(root, path));
  const describe = ({ entry, time }: Dated): TracedFile => ({
    ...at(entry),
    modified: time === undefined ? undefined : new Date(time).toISOString(),
  });
  const sources = (subspace?.files ?? []).map(date).sort((a, b) => (b.time ?? 0) - (a.time ?? 0));
  const findNewerFile = staleTest(sources, inputs, superseded);
  return {
    route: formatRoute(subspace?.route ?? []),
    sources: sources.map(describe),
    contents: contents
      .map(({ entry }) => date(entry))
      .map((each) => ({ each, olderThan: findNewerFile(each) }))
      .map(({ each, olderThan }) => ({
        ...describe(each),
        stale: !!olderThan,
        ...(olderThan && { olderThan }),
      }))
      .sort((a, b) => compareText(a.path, b.path)),
  };
}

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
