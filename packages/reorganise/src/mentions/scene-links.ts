import type { Stats } from 'node:fs';
import { posix } from 'node:path';
import {
  baseName,
  childPath,
  fold,
  isWithin,
  parentPath,
  segmentsOf,
} from '@omoospace/core/base/paths';
import { GitIgnore } from '@omoospace/core/disk/git-ignore';
import { readFileName } from '@omoospace/core/names/file-name';
import { isManifestName, isProfileName } from '@omoospace/core/names/profile-names';
import type { Settings } from '@omoospace/core/profile/settings';
import type { Ground } from '@omoospace/core/scan/ground';
import { Units } from '@omoospace/core/scan/units';
import type { Draft } from '@omoospace/journal';
import {
  EVERYTHING,
  following,
  type Graph,
  Home,
  isOutside,
  type Moved,
  readGraph,
  realOf,
  type Relinking,
  relinkingsIn,
  type Scene,
  standingOf,
  type Stray,
  unsettledIn,
} from '@omoospace/links';
import type { Mention } from './search';

/** The links of every scene of an omoospace, in each version and autosave, and what may be done to them. */
export class SceneLinks {
  private readonly units: Units;
  private readonly git: GitIgnore;
  private readonly realFolders = new Map<string, string>();
  private readonly owners = new Map<string, string | undefined>();
  private readonly known = new WeakMap<Draft, Relinking[]>();

  private constructor(
    readonly ground: Ground,
    settings: Pick<Settings, 'units'>,
    readonly graph: Graph,
    /** Each scene's size and time from before it was read. */
    readonly seen: ReadonlyMap<string, Stats>,
    readonly readAt: number,
  ) {
    this.units = new Units(ground, settings);
    this.git = new GitIgnore(ground.disk, ground.root);
  }

  static async read(
    ground: Ground,
    settings: Pick<Settings, 'units'>,
    scope = EVERYTHING,
  ): Promise<SceneLinks> {
    const [seen, readAt] = [new Map<string, Stats>(), Date.now()];
    const home = new Home(ground.disk, ground.root, ground);
    const graph = await readGraph(home, scope, { isWide: true, isReadOnly: true, seen });
    return new SceneLinks(ground, settings, graph, seen, readAt);
  }

  /** The links that a finished draft would break. */
  brokenBy(draft: Draft, unwritten?: Moved): Relinking[] {
    const { graph } = this;
    const [after, moved] = this.outcomeOf(draft);
    const all =
      this.known.get(draft) ??
      this.withObstacles(
        relinkingsIn(
          graph,
          after,
          moved,
          following(graph.home, this.throughAliases(moved), unwritten),
        ),
      );
    this.known.set(draft, all);
    return all;
  }

  /** The links with a variable or an expression that it may break. */
  doubtedBy(draft: Draft): Relinking[] {
    return unsettledIn(this.graph, ...this.outcomeOf(draft));
  }

  private outcomeOf(draft: Draft): [after: Home, moved: Moved] {
    const paths = new Map<string, string>();
    return [
      new Home(draft, this.ground.root, this.ground),
      (path) => paths.get(path) ?? paths.set(path, draft.pathNow(path)).get(path) ?? path,
    ];
  }

  /** Where a file really lies, if the way to it passes a symbolic link to another folder of the omoospace. */
  realPathOf(path: string): string {
    const [{ home }, folder] = [this.graph, parentPath(path)];
    let real = this.realFolders.get(folder);
    if (real === undefined) {
      const full = isOutside(path) ? undefined : realOf(home.fullOf(folder));
      const alias = full === undefined ? undefined : home.aliasOf(full);
      real = alias && full ? home.pathOf(alias.folder + full.slice(alias.lead.length)) : folder;
      this.realFolders.set(folder, real);
    }
    return fold(real) === fold(folder) ? path : childPath(real, baseName(path));
  }

  /** A file that moves away from behind such a link is then named by its own path. */
  throughAliases(moved: Moved): Moved {
    return (path) => {
      const real = this.realPathOf(path);
      if (real === path || moved(real) === real) return moved(path);
      const isTogether =
        posix.relative(`/${path}`, `/${real}`) ===
        posix.relative(`/${moved(path)}`, `/${moved(real)}`);
      return moved(isTogether ? path : real);
    };
  }

  /** Takes the changes from scenes that are not ours to write into. */
  withObstacles(all: readonly Relinking[]): Relinking[] {
    return all.map((relinking) => {
      const obstacle = relinking.changes.length > 0 && this.obstacleIn(relinking.scene.path);
      if (!obstacle) return relinking;
      const strays = relinking.strays.map(({ link, target }) => ({ link, target, obstacle }));
      return { ...relinking, strays, changes: [] };
    });
  }

  /** Whether someone would miss it. A link that is broken already cannot break. */
  matters({ path, isAway }: Scene, { link }: Stray): boolean {
    const { files, role, stored, target = '' } = link;
    if (isAway ?? readFileName(baseName(path)).role === 'autosave') return false;
    if (this.standsForNeighbour(path)) return false;
    if (files.length > 0 || stored.isOptional) return files.length > 0;
    return role === 'output' || (!isOutside(target) && this.git.ignoresFile(target));
  }

  /** `Shot_Latest.blend` may be a symbolic link to a scene beside it, which answers for both. */
  standsForNeighbour(path: string): boolean {
    const { home, resolver, scenes, notRead } = this.graph;
    const folder = home.fullOf(parentPath(path));
    if (!resolver.resolver.finder.listingOf(folder).links.includes(baseName(path))) return false;
    const real = realOf(home.fullOf(path));
    return (
      real !== undefined &&
      parentPath(real) === realOf(folder) &&
      [scenes, notRead].some((each) => each.has(childPath(parentPath(path), baseName(real))))
    );
  }

  /** What a folder is a part of, where that is not this omoospace. */
  private ownerOf(folder: string): string | undefined {
    if (folder !== '' && !this.owners.has(folder)) {
      const { home, resolver } = this.graph;
      const { files } = resolver.resolver.finder.listingOf(home.fullOf(folder));
      const own = files.some(isManifestName) ? 'a package' : this.ownerOf(parentPath(folder));
      this.owners.set(folder, files.some(isProfileName) ? 'another omoospace' : own);
    }
    return this.owners.get(folder);
  }

  private obstacleIn(path: string): string | undefined {
    const { graph, ground, units } = this;
    if (isOutside(path)) return 'it lies outside the omoospace';
    if (isWithin(path, ground.places.imports)) return 'it is imported';
    if (/(^|\/)\.[^/]*\//.test(path)) return 'it lies in a hidden folder';
    const { finder } = graph.resolver.resolver;
    const isLink = finder
      .listingOf(graph.home.fullOf(parentPath(path)))
      .links.includes(baseName(path));
    if (isLink || finder.at(graph.home.fullOf(path))?.exit)
      return 'it is reached through a symbolic link';
    const owner = this.ownerOf(parentPath(path));
    if (owner) return `it lies in ${owner}`;
    return units.hold(path) ? 'it lies in a folder that a program owns' : undefined;
  }
}

export const isAutosave = (path: string) =>
  standingOf(path) !== path || readFileName(baseName(path)).role === 'autosave';

/** A link as the mentions of its files, which tell what moves break it. */
export function mentionsOf({ path: by }: Scene, { link }: Stray, realPathOf: Moved): Mention[] {
  const { files, target: shown = '', place, stored } = link;
  const isAnchored = place?.lead !== undefined;
  return (files.length > 0 ? files : [shown]).map(realPathOf).map((target) => {
    const way = isAnchored ? place.rest : posix.relative(`/${parentPath(by)}`, `/${target}`);
    const names = segmentsOf(way);
    const climbs = names.filter((name) => name === '..').length;
    const isFolder = stored.shape === 'folder';
    return {
      by,
      as: 'scene',
      target,
      isFolder,
      isAnchored,
      depth: names.length - climbs,
      climbs: isAnchored ? undefined : climbs,
    };
  });
}
