// A table's `BaseColor.png` is not the one that the chair misses, and SH0020's frames are not those of SH0010.
import { baseName, childPath, groupBy, isWithin, parentPath } from '@omoospace/core/base';
import { isManifestName, isProfileName } from '@omoospace/core/names';
import { type Format, formatNamed } from '@omoospace/formats';
import { isLost, type ResolvedLink } from '../resolve/resolved';
import type { Subgraph } from './subgraph';
import { filesAt } from './fitting-paths';
import type { Scene } from './scenes';
import { copyFoldersOf, ownWordsOf, subjectFoldersOf, subjectsOf } from './subjects';

/** One word, such as `Wood`, may be in the folders of many assets. */
const WORDS_THAT_IDENTIFY_A_FOLDER = 2;

interface LostLink {
  link: ResolvedLink;
  target: string;
  format: Format;
}

/** Judges whether a file with the right name is the file that a broken link means. */
export class Ownership {
  /** For each file, a scene that loads it. */
  private readonly loaders = new Map<string, string>();
  private readonly lostByFolder: Map<string, LostLink[]>;
  /** For each missing name, the folders that it is missing from, by what they are named after. */
  private readonly missingFrom = new Map<string, Set<string>>();
  private readonly sceneSubjects: Set<string>;
  private readonly renamings = new Map<string, boolean>();

  /** `mentioners` gives the scenes that name a file, of those whose links we cannot read. */
  constructor(
    private readonly graph: Subgraph,
    private readonly mentioners: (file: string) => readonly string[] = () => [],
  ) {
    const scenes = graph.scenes.all();
    const lost: LostLink[] = [];
    // The versions of a scene often share one list.
    for (const [links, scene] of new Map(scenes.map((each) => [each.links, each])))
      for (const link of links) {
        for (const file of link.files) this.loaders.set(file, scene.path);
        if (isLost(link)) lost.push({ link, target: link.target ?? '', format: formatOf(scene) });
      }
    this.lostByFolder = groupBy(lost, ({ target }) => parentPath(target));
    for (const { link, target } of lost) {
      const folders = namedFoldersOf(link).join('/');
      const known = this.missingFrom.get(baseName(target)) ?? new Set();
      if (folders) this.missingFrom.set(baseName(target), known.add(folders));
    }
    const paths = [...scenes.map(({ path }) => path), ...graph.notRead];
    this.sceneSubjects = new Set(paths.flatMap(subjectsOf));
  }

  /** Why `path` may not be the link's missing file. Undefined if there is no doubt. */
  doubtOf(path: string, link: ResolvedLink, scene: Scene): string | undefined {
    const { stored, target = '' } = link;
    const tail = stored.path.replace(/^(\.\.?\/)+/, '');
    const hasOnlySceneMoved = tail === path && tail.includes('/');
    if (hasOnlySceneMoved) return undefined;

    const own = subjectsOf(scene.path);
    const named = namedFoldersOf(link);
    const known = [...own, ...named, ...subjectsOf(target)];
    const left = without(named, subjectsOf(path));
    const entered = without(subjectFoldersOf(path), known);
    const isInOwnFolder =
      named.length > 0 && left.length === 0 && subjectFoldersOf(path).at(-1) === named.at(-1);
    const keepsItsFolder =
      isInOwnFolder || (entered.length === 0 && `/${path}`.endsWith(`/${tail}`));

    const owner = keepsItsFolder ? undefined : this.ownerOf(path, link, scene);
    if (owner) return owner;
    if (without(copyFoldersOf(path), [scene.path, target].flatMap(copyFoldersOf)).length > 0)
      return 'it may be an older or a smaller copy';
    if (left.length > 0 && (this.missingFrom.get(baseName(target))?.size ?? 0) > 1)
      return 'files of that name are missing from several folders';

    const isNumberedSibling = entered.some((name) =>
      [...left, ...own].some((other) => maskDigits(other) === maskDigits(name)),
    );
    const hasOwnScene = entered.some((name) => this.sceneSubjects.has(name));
    const isSwapped = left.length > 0 && entered.length > 0;
    const mayBeRenamed = !hasOwnScene && !left.some((name) => own.includes(name));
    if (isNumberedSibling || (isSwapped && !(mayBeRenamed && this.isRenamed(target, path))))
      return 'its folder is named after something else';
    const isElsewhere = left.length > 0 || hasOwnScene || (entered.length > 0 && !isInOwnFolder);
    return !isSwapped && isElsewhere && ownWordsOf(path).length === 0
      ? 'the files of any asset or shot may be called so'
      : undefined;
  }

  private ownerOf(path: string, link: ResolvedLink, scene: Scene): string | undefined {
    const { project, resolver } = this.graph;
    for (const file of filesAt(this.graph, path, link, formatOf(scene))) {
      const user = this.loaders.get(file) ?? this.mentioners(file).find((by) => by !== scene.path);
      if (user) return `${user} uses it`;
    }
    for (let folder = parentPath(path); folder; folder = parentPath(folder)) {
      if (isWithin(link.target ?? '', folder) || isWithin(scene.path, folder)) break;
      const { files } = resolver.finder.listingOf(project.fullOf(folder));
      if (files.some((name) => isManifestName(name) || isProfileName(name)))
        return `it is a part of ${folder}`;
    }
    return undefined;
  }

  /** Whether the folder of `target` is gone, and that of `path` has all that scenes miss from it. */
  private isRenamed(target: string, path: string): boolean {
    const { graph, renamings } = this;
    const from = parentPath(target);
    const to = parentPath(path);
    const key = `${from}\0${to}`;
    if (!renamings.has(key)) {
      const lost = this.lostByFolder.get(from) ?? [];
      const words = new Set(lost.flatMap((each) => ownWordsOf(each.target)));
      const isThere = (each: LostLink) =>
        filesAt(graph, childPath(to, baseName(each.target)), each.link, each.format).length > 0;
      const isGone = !graph.resolver.finder.at(graph.project.fullOf(from));
      renamings.set(
        key,
        isGone && words.size >= WORDS_THAT_IDENTIFY_A_FOLDER && lost.every(isThere),
      );
    }
    return renamings.get(key) === true;
  }
}

const formatOf = ({ format }: Scene) => formatNamed(format) as Format;
const maskDigits = (name: string) => name.replace(/\d+/g, '#');
const without = (names: readonly string[], others: readonly string[]) =>
  names.filter((name) => !others.includes(name));

/** A relative link says nothing of the folders that it does not spell, since its scene may have moved. */
const namedFoldersOf = ({ place, stored, target = '' }: ResolvedLink) =>
  subjectFoldersOf(place?.lead === undefined ? stored.path : target);
