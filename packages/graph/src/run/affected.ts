import { join, posix, resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import {
  baseName,
  childPath,
  compareText,
  OmoospaceError,
  parentPath,
  pathFrom,
  pathWithin,
} from '@omoospace/core/base';
import { changedInGit, findUp, type GitChanges, realDisk, cachingDisk } from '@omoospace/core/disk';
import { type Omoospace, pathsOf, readOmoospace } from '@omoospace/core/model';
import { formatRoute, isProfileName, type Route } from '@omoospace/core/names';
import { readProfile } from '@omoospace/core/profile';
import { omoospacesIn, Router } from '@omoospace/core/queries';
import { areaOf, noOmoospace } from '@omoospace/core/scan';
import { isOutside } from '@omoospace/formats';
import { Graph } from '../graph/graph';
import type { Member } from '../graph/member';
import type { SharedUse } from '../graph/use-index';
import { fullPathOf } from '../resolve/full-paths';
import type { ResolvedLink } from '../resolve/resolved';
import { isAutosave } from '../resolve/autosaves';
import { isFollowed } from '../resolve/use';
import { cautionIn } from './caution';
import { examineGraph } from './examine';
import { isSceneFormat } from '../search/mentioners';

/** A shot or an asset. Its paths start from the top of the repository. */
export interface AffectedRoute {
  omoospace: string;
  route: string;
  /** The route's file that has changed, or that loads a changed file. */
  path: string;
  /** The changed file that is responsible. Of several, it is the nearest. */
  cause: string;
  /** If `path` loads `cause` indirectly, the file that it loads directly. */
  through?: string;
}

export interface Affected {
  base: string;
  affected: AffectedRoute[];
  /** The scenes, folders and omoospaces that may load a changed file, and could not be read. */
  unreadable: { path: string; message: string }[];
  /** Set where more may be affected than could be seen. */
  caution?: string;
}

/** What the changes since `base` touch, in all the omoospaces of the repository around `dir`, or only in the one at `dir`. */
export async function findAffected(
  dir: string,
  base: string,
  isOnlyOwn = false,
): Promise<Affected> {
  const repository = new Repository(dir);
  const changes = changedInGit(repository.top, base);
  const causes = new Map<string, Pick<AffectedRoute, 'cause' | 'through'>>(
    changes.paths.map((path) => [path, { cause: path }]),
  );
  for (const cause of changes.paths)
    for (const scene of await repository.redirectedBy(cause, changes))
      if (!causes.has(scene)) causes.set(scene, { cause });
  // The map grows during iteration, so the nearest users come first.
  for (const [used, { cause }] of causes)
    for (const user of await repository.usersOf(used))
      if (!causes.has(user)) causes.set(user, { cause, ...(used !== cause && { through: used }) });

  const affected = new Map<string, AffectedRoute>();
  for (const [path, why] of causes) {
    const omoospace = repository.omoospaceOf(path);
    if (isOnlyOwn && omoospace !== pathFrom(repository.top, dir)) continue;
    const route = omoospace === undefined ? '' : await repository.routeOf(omoospace, path);
    const key = `${omoospace}\0${route}`;
    if (route && !affected.has(key))
      affected.set(key, { omoospace: omoospace || '.', route, path, ...why });
  }
  return {
    base,
    affected: [...affected].sort(([a], [b]) => compareText(a, b)).map(([, each]) => each),
    ...(await repository.gaps()),
  };
}

interface Opened {
  omoospace: Omoospace;
  graph: Graph;
  visited: Set<SharedUse>;
  routes?: Map<string, Route>;
}

/** Reads each omoospace when a changed file first leads to it. */
class Repository {
  readonly top: string;
  private readonly disk = cachingDisk(realDisk);
  private readonly roots: Set<string>;
  private readonly opened = new Map<string, Opened>();
  private readonly members = new Map<string, Member>();
  private readonly router = new Router();

  constructor(dir: string) {
    const top = this.disk.follow(resolve(dir)) && findUp(this.disk, resolve(dir), '.git');
    if (!top)
      throw new OmoospaceError(
        'not-found',
        `${dir} is no folder of a git repository.`,
        'Run it in a clone. To see what loads one file, run "omoospace trace" on it.',
      );
    this.top = top;
    this.roots = new Set(
      omoospacesIn(this.disk, top).flatMap(({ root }) => pathFrom(top, root) ?? []),
    );
    if (this.roots.size === 0) throw noOmoospace(dir);
  }

  omoospaceOf(path: string): string | undefined {
    const folder = parentPath(path);
    return this.roots.has(folder) ? folder : folder ? this.omoospaceOf(folder) : undefined;
  }

  /** Without old versions that nothing loads. No user comes twice for the same link. */
  async usersOf(path: string): Promise<string[]> {
    const own = this.omoospaceOf(path);
    const users: string[] = [];
    for (const root of own === undefined ? this.roots : [own]) {
      const { graph, visited } = await this.open(root);
      const { project } = graph.own;
      const key = graph.workspace.keyOf(project, project.pathOf(fullPathOf(join(this.top, path))));
      for (const use of graph.exactUsersOf([key], visited))
        if (isFollowed(use) && !isAutosave(use.by) && !graph.isOlder(use.by))
          users.push(posix.join(root, use.by));
    }
    return users.sort(compareText);
  }

  /** Where a profile's variables or roots have changed, the scenes with a link that goes by those. */
  async redirectedBy(path: string, changes: GitChanges): Promise<string[]> {
    const root = parentPath(path);
    if (!this.roots.has(root) || !isProfileName(baseName(path))) return [];
    const { omoospace, graph } = await this.open(root);
    const bytes = Buffer.from(changes.textBefore(path));
    const before = readProfile({ path: baseName(path), bytes }, []).links;
    const now = omoospace.config.links;
    if (isDeepStrictEqual([before.variables, before.roots], [now.variables, now.roots])) return [];
    const goesByProfile = ({ place, target, isForeign }: ResolvedLink) =>
      place?.by === 'declared' || target === undefined || isForeign;
    return graph.own.scenes
      .current()
      .filter((scene) => !isOutside(scene.path) && scene.links.some(goesByProfile))
      .map((scene) => childPath(root, scene.path));
  }

  /** Empty for what belongs to no shot or asset, such as a reference or a texture from elsewhere. */
  async routeOf(root: string, path: string): Promise<string> {
    const opened = await this.open(root);
    const { config, model } = opened.omoospace;
    const own = pathWithin(path, root);
    const area = areaOf(own, config);
    if (!area || isAutosave(own) || baseName(own).startsWith('.')) return '';
    if (area === 'sources') return formatRoute(this.router.routeOf(join(this.top, path)));
    opened.routes ??= new Map(
      model.contents.flatMap(({ entry, source, route }) =>
        source || isSceneFormat(entry.path)
          ? pathsOf(entry).map((each) => [each, source?.route ?? route] as const)
          : [],
      ),
    );
    for (let each = own; each; each = parentPath(each)) {
      const route = opened.routes.get(each);
      if (route) return formatRoute(route);
    }
    return '';
  }

  async gaps(): Promise<Pick<Affected, 'unreadable' | 'caution'>> {
    const unreadable = new Map<string, string>();
    let caution = '';
    for (const [root, { graph }] of this.opened) {
      for (const { path, message } of graph.unreadable)
        if (!graph.isOlder(path)) unreadable.set(posix.join(root, path), message);
      caution ||= cautionIn(graph, await examineGraph(graph.own));
    }
    return {
      unreadable: [...unreadable].map(([path, message]) => ({ path, message })),
      caution: caution || undefined,
    };
  }

  private async open(root: string): Promise<Opened> {
    let opened = this.opened.get(root);
    if (opened) return opened;
    const omoospace = await readOmoospace(join(this.top, root), this.disk);
    const graph = await Graph.read(omoospace, { isQuick: true, known: this.members });
    graph.saveIndexes();
    opened = { omoospace, graph, visited: new Set() };
    this.opened.set(root, opened);
    return opened;
  }
}
