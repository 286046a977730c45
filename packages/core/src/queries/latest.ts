import { type Stats, statSync } from 'node:fs';
import { join } from 'node:path';
import { systemCode } from '../base/error';
import { childPath, compareText, parentPath } from '../base/paths';
import { at } from '../check/finding/rule';
import { tryList } from '../disk/disk';
import { type Entry, flatten } from '../model/entries';
import { requireRoute } from '../model/find-subspace';
import { readOmoospace } from '../model/omoospace';
import { isOwnWork, markOf, type Version, versionLines } from '../model/version-lines';
import { nameInCloud } from '../names/leftovers';
import { formatRoute, type Route, startsWith } from '../names/route';
import { compareVersions, readVersionMark, type VersionMark } from '../names/version-mark';
import { foldersIn } from '../scan/folder';
import { assertLayoutKnown, type OmoospaceConfig } from '../scan/config';
import { areaOf } from '../scan/survey';
import { holdsFiles, newestOf } from './latest-versions';
import { dated } from './staleness';

export interface LatestFile {
  /** Relative to the omoospace. For a sequence, its first frame. */
  path: string;
  sequence?: string;
  route: string;
  /** The version as written in its name, or in a parent folder's: `003`. */
  version?: string;
  /** In ISO 8601. */
  modified?: string;
  /** Set where only a sync client's placeholder is here. */
  inCloud?: true;
  /** Set if it is an empty file or a folder without media, while an earlier version is not. */
  empty?: true;
}

export interface Latest {
  route: string;
  /** The omoospace's absolute path. */
  root: string;
  sources: LatestFile[];
  contents: LatestFile[];
  /** The folders that could not be read, in which newer versions may lie. */
  unreadable: string[];
}

/** The newest version of each source and content of a route, and of the routes below it. */
export async function readLatest(folder: string, typed: string): Promise<Latest> {
  const { config, model } = await readOmoospace(folder);
  assertLayoutKnown(config);
  const route = requireRoute(model, typed);
  const newest = new LatestFinder(config);
  const byPath = (a: LatestFile, b: LatestFile) => compareText(a.path, b.path);

  const routes = new Map(model.sources.map((source) => [source.entry, source.route]));
  const isWanted = (entry: Entry) => startsWith(routes.get(entry) ?? [], route);
  const holdsWanted = (entry: Entry): boolean =>
    entry.kind === 'folder' ? entry.children.some(holdsWanted) : isWanted(entry);
  const sourcesAmong = (entries: readonly Entry[], above?: string): LatestFile[] =>
    newest.among(entries.filter(holdsWanted)).flatMap((version) => {
      const { entry, mark } = version;
      if (entry.kind === 'folder') return sourcesAmong(entry.children, mark.digits || above);
      return newest.describe(version, routes.get(entry) ?? [], above);
    });
  const top = [...routes.keys()].filter(({ path }) => parentPath(path) === model.places.sources);

  // A content's folder may hold its versions, as `Renders/SH010/v003` does.
  const within = (version: Version, own: Route): LatestFile[] => {
    const { entry, mark } = version;
    const holdsVersions =
      !mark.digits &&
      flatten(entry.children).some((each) => isOwnWork(each) && markOf(each).digits);
    if (!holdsVersions) return [newest.describe(version, own)];
    return newest.among(entry.children).flatMap((each) => within(each, own));
  };
  const contents = new Map(
    model.contents.flatMap((each) => (startsWith(each.route, route) ? [[each.entry, each]] : [])),
  );

  return {
    route: formatRoute(route),
    root: config.root,
    sources: sourcesAmong(top).sort(byPath),
    contents: newest
      .among([...contents.keys()])
      .flatMap((version) => within(version, contents.get(version.entry)?.route ?? []))
      .sort(byPath),
    unreadable: foldersIn(model.top).flatMap(({ path, failure }) =>
      failure && areaOf(path, config) ? path : [],
    ),
  };
}

class LatestFinder {
  private readonly placeholders = new Map<string, { name: string; mark: VersionMark }[]>();

  private readonly empty = new Set<Entry>();

  constructor(private readonly config: OmoospaceConfig) {}

  /** The newest of each version line. */
  among(entries: readonly Entry[]): Version[] {
    return versionLines(entries.filter(holdsFiles)).flatMap((line) => {
      const [first] = line;
      if (
        line.length > 1 &&
        !this.isFilled(first.entry) &&
        line.some(({ entry }) => this.isFilled(entry))
      )
        this.empty.add(first.entry);
      return newestOf(line, this.modifiedAt);
    });
  }

  describe({ entry, mark }: Version, own: Route, above?: string): LatestFile {
    const route = formatRoute(own);
    const folder = parentPath(entry.path);
    const later = this.inCloud(folder).find(
      (each) =>
        !entry.sequence &&
        each.mark.line === mark.line &&
        compareVersions(each.mark.order, mark.order) > 0,
    );
    if (later)
      return {
        path: childPath(folder, later.name),
        route,
        version: later.mark.digits,
        inCloud: true,
      };
    const { time } = dated(entry, this.modifiedAt);
    const modified = time === undefined ? undefined : new Date(time).toISOString();
    const version = mark.digits || above;
    return {
      ...at(entry),
      route,
      version,
      modified,
      ...(this.empty.has(entry) && { empty: true }),
    };
  }

  /** The newest first. */
  private inCloud(folder: string) {
    const { disk, root } = this.config;
    const known =
      this.placeholders.get(folder) ??
      (tryList(disk, join(root, folder))?.files ?? [])
        .flatMap((name) => nameInCloud(name) ?? [])
        .map((name) => ({ name, mark: readVersionMark(name) }))
        .sort((a, b) => compareVersions(b.mark.order, a.mark.order));
    this.placeholders.set(folder, known);
    return known;
  }

  /** A render that failed leaves a log, or a file with nothing in it. */
  private isFilled(entry: Entry): boolean {
    if (entry.kind !== 'folder') return this.statsOf(entry.path)?.size !== 0;
    return entry.children.some(
      (child) => !/^\.(log|txt)$/i.test(child.extension) && this.isFilled(child),
    );
  }

  private readonly modifiedAt = (path: string) => this.statsOf(path)?.mtimeMs;

  private statsOf(path: string): Stats | undefined {
    try {
      return statSync(join(this.config.root, path));
    } catch (error) {
      if (systemCode(error)) return undefined;
      throw error;
    }
  }
}
