import { realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { OmoospaceError, systemCode } from '../base/error';
import { childPath, fold, pathFrom, pathWithin, segmentsOf } from '../base/paths';
import { unfinishedWarning } from '../disk/change-state';
import { type Disk, namesIn, realDisk, cachingDisk, tryList } from '../disk/disk';
import { companionsAmong, type Owners } from '../names/companions';
import { readFileName, readFolderName } from '../names/file-name';
import { isSkippedFolder, leftover } from '../names/leftovers';
import { isMarkerName } from '../names/profile-names';
import { extendRoute, formatRoute, isSubspaceFolder, type Route } from '../names/route';
import { readSequenceName } from '../names/sequence';
import { groupSequences } from '../names/sequences';
import { partsOf } from '../names/style';
import { suffixParts } from '../names/typed-name';
import { readUnitName } from '../names/detect-unit';
import { tryReadFile } from '../profile/saved-file';
import { readSettings } from '../profile/settings';
import {
  assertLayoutKnown,
  findRoot,
  type OmoospaceConfig,
  noOmoospace,
  readConfig,
} from '../scan/config';
import { areaOf } from '../scan/survey';
import { Units } from '../scan/units';

/** The route of a file or a folder, which need not exist yet: `['FilmA', 'SQ020', 'ModelB']`. */
export function routeOf(path: string): string[] {
  return [...new Router().routeOf(path)];
}

/** Computes the routes of single paths from their parent folders, without a scan. */
export class Router {
  private readonly disk: Disk = cachingDisk(realDisk);
  private readonly configs = new Map<string, OmoospaceConfig>();
  private readonly units = new Map<OmoospaceConfig, Units>();
  private readonly owners = new Map<string, Owners>();
  private readonly stems = new Map<string, Map<string, string>>();

  /** The omoospace that a path is in, and the path within it. The path need not exist. */
  locate(typed: string): { config: OmoospaceConfig; path: string } {
    // What Blender gives as the path of a file that was never saved.
    if (typed.trim() === '')
      throw new OmoospaceError(
        'invalid-name',
        'The path is empty.',
        'Give the path that the file has, or will have.',
      );
    for (const absolute of candidatePathsOf(resolve(typed))) {
      const root = findRoot(this.disk, dirname(absolute));
      if (!root) continue;
      const config = this.configs.get(root) ?? readConfig(this.disk, root);
      this.configs.set(root, config);
      assertLayoutKnown(config);
      return { config, path: this.asOnDisk(root, pathFrom(root, absolute) ?? '') };
    }
    throw noOmoospace(typed);
  }

  /** A warning for each omoospace seen so far that has an unfinished change. */
  warnings(): string[] {
    return [...this.configs.values()].flatMap(
      ({ change }) => unfinishedWarning(change.unfinished) ?? [],
    );
  }

  /** As `locate`, for a path that must be among the sources or the contents. */
  locateWork(typed: string): {
    config: OmoospaceConfig;
    path: string;
    area: 'sources' | 'contents';
  } {
    const { config, path } = this.locate(typed);
    const area = areaOf(path, config);
    if (area) return { config, path, area };
    throw new OmoospaceError(
      'outside',
      `${typed} is neither a source nor a content, so it has no route.`,
      `Give a path in ${config.places.sources || 'the omoospace'} or ${config.places.contents}.`,
    );
  }

  /** The name for an export from a file: its route, then the suffixes in the layout's style. */
  exportNameOf(typed: string, suffixes: readonly string[]): string {
    const { style } = this.locate(typed).config.layout;
    const route = this.routeOf(typed);
    if (route.length === 0 && suffixes.length > 0)
      throw new OmoospaceError(
        'invalid-name',
        `${typed} has an empty route, so its export would name no source.`,
        'Name the file after its object.',
      );
    return formatRoute([...route, ...suffixes.flatMap((suffix) => suffixParts(suffix, style))]);
  }

  /** A source's route. For a content, the route that its name carries. */
  routeOf(typed: string): Route {
    const { config, path, area } = this.locateWork(typed);
    const { layout, places, root } = config;
    let route: Route = [];
    let folder = join(root, places[area]);
    const names = segmentsOf(pathWithin(path, places[area]));
    for (const [index, name] of names.entries()) {
      const isLast = index === names.length - 1;
      const isFolder =
        !isLast || /[/\\]$/.test(typed) || this.disk.follow(join(folder, name)) === 'folder';
      const below = childPath(places[area], names.slice(0, index + 1).join('/'));
      const unit = isFolder && !isSkippedFolder(name) ? this.unitsOf(config).at(below) : undefined;
      if (!isFolder || unit) {
        if (leftover.litter.test(name)) return [];
        const stem =
          unit && !unit.owner
            ? readUnitName(name, unit, this.siblingTest(folder)).stem
            : this.stemOf(folder, unit?.owner ?? name);
        return extendRoute(route, partsOf(stem, layout.style), layout);
      }
      const parts = isSkippedFolder(name)
        ? []
        : partsOf(readFolderName(name, this.siblingTest(folder)).stem, layout.style);
      folder = join(folder, name);
      const counts =
        area === 'contents'
          ? isLast
          : isSubspaceFolder(parts, this.namesIn(folder).some(isMarkerName), layout);
      if (counts) route = extendRoute(route, parts, layout);
    }
    return route;
  }

  private unitsOf(config: OmoospaceConfig): Units {
    const read = (path: string) => tryReadFile(this.disk, config.root, path);
    const units = this.units.get(config) ?? new Units(config, readSettings(config.settings, read));
    this.units.set(config, units);
    return units;
  }

  private stemOf(folder: string, own: string): string {
    const owners =
      this.owners.get(folder) ?? companionsAmong(tryList(this.disk, folder)?.files ?? []);
    this.owners.set(folder, owners);
    const name = owners.get(own) ?? own;
    // Only its neighbours show that `Render0001.png` is a frame.
    if (/\d.*\./.test(name)) {
      let stems = this.stems.get(folder);
      if (!stems) this.stems.set(folder, (stems = frameStems(this.namesIn(folder))));
      const stem = stems.get(name);
      if (stem !== undefined) return stem;
    }
    return readFileName(name, this.siblingTest(folder)).stem;
  }

  private siblingTest(folder: string): (name: string) => boolean {
    return (name) => this.namesIn(folder).includes(name);
  }

  private namesIn(folder: string): string[] {
    const listing = tryList(this.disk, folder);
    return listing ? namesIn(listing) : [];
  }

  /** Windows and macOS open `sourcefiles/filma`, but the route comes from the names on disk. */
  private asOnDisk(root: string, path: string): string {
    const segments: string[] = [];
    for (const segment of segmentsOf(path)) {
      const folder = join(root, ...segments);
      const listing = tryList(this.disk, folder);
      const isListed =
        listing &&
        [listing.folders, listing.files, listing.links].some((names) => names.includes(segment));
      const opens = !isListed && this.disk.follow(join(folder, segment));
      segments.push(
        (opens && this.namesIn(folder).find((name) => fold(name) === fold(segment))) || segment,
      );
    }
    return segments.join('/');
  }
}

function frameStems(names: string[]): Map<string, string> {
  const stems = new Map<string, string>();
  for (const sequence of groupSequences(names).sequences) {
    const { stem } = readSequenceName(sequence, (name) => names.includes(name));
    for (const file of sequence.files) stems.set(file, stem);
  }
  return stems;
}

/**
 * Yields the path as given, since a main folder may be a link. Then the real path, for a link into
 * a main folder.
 */
function* candidatePathsOf(absolute: string): Generator<string> {
  yield absolute;
  try {
    yield join(realpathSync(dirname(absolute)), basename(absolute));
  } catch (error) {
    if (!systemCode(error)) throw error;
  }
}
