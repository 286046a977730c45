import { parentPath } from '@omoospace/core/base';
import { type Format, formatNamed, isAbsolute, type StoredLink } from '@omoospace/formats';
import type { Finder } from './finder';
import type { ProjectFolder } from './project-folder';
import { isNamedAfterScene } from './patterns';
import type { PathCandidates } from './path-candidates';
import type { ResolvedLink } from './resolved';
import { Resolver } from './resolver';

/**
 * Resolves a link once for all the scenes in which it must lead to the same place, as `../../Sky.png`
 * does in each shot of a sequence. The `place` of a result is that of the first such scene.
 */
export class CachingResolver {
  readonly finder: Finder;
  readonly places: PathCandidates;
  /** For hypothetical links, which are not worth caching. Takes the scene as a full path. */
  readonly uncached: Resolver;
  private readonly links = new Map<StoredLink, CacheByLocation<ResolvedLink>>();
  private readonly lists = new Map<readonly StoredLink[], CacheByLocation<ResolvedLink[]>>();
  private readonly ofFolders = new Set<readonly ResolvedLink[]>();

  constructor(private readonly project: ProjectFolder) {
    this.uncached = new Resolver(project);
    this.finder = this.uncached.finder;
    this.places = this.uncached.places;
  }

  /** `scene` is the path from the root that the links are resolved against. */
  resolveAll(links: readonly StoredLink[], scene: string, formatName: string): ResolvedLink[] {
    let list = this.lists.get(links);
    if (!list) {
      const levels = links.reduce(
        (least, link) => Math.min(least, this.cacheOf(link).levels),
        Infinity,
      );
      this.lists.set(links, (list = new CacheByLocation(levels)));
    }
    let all = list.get(scene);
    if (!all) {
      const format = formatNamed(formatName) as Format;
      all = links
        .flatMap((link) => (link.isCopy ? [] : this.resolve(link, scene, format)))
        .filter((link) => !link.stored.isGuess || this.namesOurFile(link));
      if (all.some(({ hasExit }) => hasExit)) return all;
      list.set(scene, all);
      if (list.levels > 0) this.ofFolders.add(all);
    }
    return all;
  }

  /** Whether a result of `resolveAll` holds for each scene in that folder with the same links. */
  holdsBeside(all: readonly ResolvedLink[]): boolean {
    return this.ofFolders.has(all);
  }

  resolve(link: StoredLink, scene: string, format: Format): ResolvedLink {
    const cache = this.cacheOf(link);
    const known = cache.get(scene);
    if (known) return known;
    const resolved = this.uncached.resolve(link, this.project.fullOf(scene), format);
    // Whether a symbolic link leads out depends on the scene's location, so that is not cached.
    if (!resolved.hasExit) cache.set(scene, resolved);
    return resolved;
  }

  private namesOurFile({ files: [file], state, hasExit }: ResolvedLink): boolean {
    if (file === undefined || state === 'outside' || hasExit) return false;
    return !this.finder.isFolder(this.project.fullOf(file));
  }

  private cacheOf(link: StoredLink): CacheByLocation<ResolvedLink> {
    let cache = this.links.get(link);
    if (!cache) this.links.set(link, (cache = new CacheByLocation(ignoredLevelsOf(link))));
    return cache;
  }
}

/** How many names at the end of a scene's path do not matter to a link. */
function ignoredLevelsOf(link: StoredLink): number {
  const { path, others, bases, search } = link;
  if (isNamedAfterScene(link)) return 0;
  if (others ?? bases ?? (search === 'project' || (search && !path.startsWith('../')))) return 1;
  return isAbsolute(path)
    ? Infinity
    : 1 + (/^(?:\.\/)?((?:\.\.\/)*)/.exec(path)?.[1]?.length ?? 0) / 3;
}

class CacheByLocation<T> {
  private readonly values = new Map<string, T>();

  constructor(readonly levels: number) {}

  get(scene: string): T | undefined {
    return this.values.get(this.keyOf(scene));
  }

  set(scene: string, value: T): void {
    this.values.set(this.keyOf(scene), value);
  }

  private keyOf(scene: string): string {
    if (this.levels === Infinity) return '';
    let key = scene;
    let left = this.levels;
    for (; left > 0 && key !== '' && !key.endsWith('..'); left--) key = parentPath(key);
    return left === 0 ? key : `${key}\0${left}`;
  }
}
