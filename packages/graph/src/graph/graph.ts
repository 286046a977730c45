import { childPath, groupBy, isWithin } from '@omoospace/core/base';
import type { Omoospace } from '@omoospace/core/model';
import { olderAmong } from '@omoospace/core/names';
import { isOutside } from '@omoospace/formats';
import { fullPathOf } from '../resolve/full-paths';
import { ProjectFolder } from '../resolve/project-folder';
import { isAutosave } from '../resolve/autosaves';
import type { Use, UseOf } from '../resolve/use';
import { companionsOf, listedIn } from './declared';
import { sharedUsesIn, unshared } from './links-of';
import { type Member, type MemberOptions, readMember } from './member';
import { MentionFinder } from './mention-finder';
import {
  type MemberSearch,
  searchMember,
  type SearchOptions,
  type Unreadable,
} from './search-member';
import { symlinksIn } from './symlinks';
import { type SharedUse, UseIndex } from './use-index';
import { Workspace } from './workspace';

export interface GraphOptions extends SearchOptions, MemberOptions {
  /** The omoospaces that another graph of this workspace has read, by root. */
  known?: Map<string, Member>;
}

/** From this many newly read scenes on, saving an index pays off even if nobody has checked the omoospace. */
const WORTH_AN_INDEX = 100;

/**
 * Which file uses which, across a workspace. It has the links of every omoospace, and all other uses
 * of the own omoospace's files. Its paths are the keys of `Workspace`.
 */
export class Graph {
  readonly mentions: readonly UseOf<'mention'>[];
  readonly symlinks: readonly UseOf<'symlink'>[];
  readonly unreadable: readonly Unreadable[];
  private indexed?: { inputs: UseIndex; outputs: UseIndex; byUser: Map<string, SharedUse[][]> };
  private older?: Set<string>;

  private constructor(
    private readonly omoospace: Omoospace,
    readonly workspace: Workspace,
    /** The own omoospace comes first. */
    readonly members: readonly [Member, ...Member[]],
    readonly finder: MentionFinder,
    /** One for each member. */
    readonly searches: readonly MemberSearch[],
  ) {
    this.mentions = searches.flatMap(({ mentions }) => mentions);
    this.symlinks = members.flatMap((member) => symlinksIn(workspace, member));
    this.unreadable = [
      ...searches.flatMap(({ unreadable }) => unreadable),
      ...[...workspace.unreadable].map(([folder, message]) => ({
        path: workspace.own.pathOf(fullPathOf(folder)),
        message,
        isSearched: false,
      })),
    ];
  }

  /** It writes nothing. */
  static async read(omoospace: Omoospace, options: GraphOptions = {}): Promise<Graph> {
    const { known } = options;
    const workspace = new Workspace(omoospace.config);
    const read = async (project: ProjectFolder) => {
      const member = known?.get(project.root) ?? (await readMember(workspace, project, options));
      known?.set(project.root, member);
      return member;
    };
    const members: [Member, ...Member[]] = [await read(workspace.own)];
    for (const project of workspace.projects.slice(1)) members.push(await read(project));
    const finder = new MentionFinder(workspace, members[0]);
    const searches: MemberSearch[] = [];
    for (const member of members)
      searches.push(await searchMember(member, workspace, finder, options));
    return new Graph(omoospace, workspace, members, finder, searches);
  }

  get own(): Member {
    return this.members[0];
  }

  /** Whether a key is of a file in the own omoospace. */
  isOwn(key: string): boolean {
    return this.workspace.ownerOf(this.workspace.own, key) === this.workspace.own;
  }

  /** Spares the next command the reading of unchanged scenes. */
  saveIndexes(): void {
    for (const { index } of this.members) if (index && index.news >= WORTH_AN_INDEX) index.save();
  }

  /**
   * The uses of these files or folders, or of a folder above them. Each use is yielded once, with the
   * first target that matched. A path need not exist. Calls that share `visited` repeat no use.
   */
  *usersOf(paths: readonly string[], visited = new Set<SharedUse>()): Generator<Use> {
    const { inputs } = this.index;
    yield* this.exactUsersOf(paths, visited);
    if (!inputs.hasLinksByName) return;
    for (const target of paths
      .filter((path) => this.isOwn(path))
      .flatMap((path) => this.filesAt(path)))
      for (const [certainty, shared] of inputs.linksByName(target))
        if (!visited.has(shared)) yield* usesOf(shared, visited, { target, certainty });
  }

  /** Like `usersOf`, without the links that match only by file name. */
  exactUsersOf(paths: readonly string[], visited = new Set<SharedUse>()): Generator<Use> {
    return this.exactIn(this.index.inputs, paths, visited);
  }

  /** The scenes that write to any of these files or folders. */
  writersOf(paths: readonly string[]): Use[] {
    return [...this.exactIn(this.index.outputs, paths, new Set())];
  }

  /** What a file loads, names or lists. */
  *usesBy(by: string): Generator<Use> {
    for (const all of this.index.byUser.get(by) ?? [])
      for (const { use } of all) yield { ...use, by };
  }

  /** The files that use any other. */
  get users(): string[] {
    return [...this.index.byUser.keys()];
  }

  /** Whether a file has a later version, and no latest version of any scene loads it. */
  isOlder(key: string): boolean {
    if (this.older) return this.older.has(key);
    const older = olderAmong(this.users, (path) => path);
    for (const { project, scenes } of this.members)
      for (const { path, isCurrent } of scenes.all())
        if (!isCurrent || isAutosave(path)) older.add(this.workspace.keyOf(project, path));
    const current = this.users.filter((user) => !older.has(user));
    const visited = new Set<SharedUse[]>();
    for (const user of current)
      for (const all of this.index.byUser.get(user) ?? []) {
        for (const { use } of visited.has(all) ? [] : all)
          for (const file of use.kind === 'link' ? use.files : [])
            if (older.delete(file)) current.push(file);
        visited.add(all);
      }
    this.older = older;
    return older.has(key);
  }

  private *exactIn(
    index: UseIndex,
    paths: readonly string[],
    visited: Set<SharedUse>,
  ): Generator<Use> {
    const { project, resolver } = this.own;
    const checked = new Set<string>();
    for (const path of paths) {
      for (const [target, shared] of index.at(path, checked))
        if (!visited.has(shared)) yield* usesOf(shared, visited, { target });
      if (resolver.finder.at(project.fullOf(path))) continue;
      for (const shared of index.missing(path))
        if (!visited.has(shared)) yield* usesOf(shared, visited, { target: path });
    }
  }

  private filesAt(path: string): string[] {
    const { files = [], listing } = this.own.walked.folders.get(path) ?? {};
    const below = [...files, ...(listing?.folders ?? [])];
    return [path, ...below.flatMap((name) => this.filesAt(childPath(path, name)))];
  }

  /** Built lazily: a move asks only about mentions and the scenes that it touches, and needs no index. */
  private get index() {
    if (this.indexed) return this.indexed;
    const inputs = new UseIndex();
    const outputs = new UseIndex();
    const byUser = new Map<string, SharedUse[][]>();
    const add = (users: string[], all: SharedUse[], isOwn: boolean) => {
      for (const shared of all) {
        if (shared.users.push(users) > 1) continue;
        const link = shared.use.kind === 'link' ? shared.use.link : undefined;
        // A file that a sibling misses within its own folder cannot be one of ours.
        const isByName = isOwn || link?.target === undefined || isOutside(link.target);
        if (link?.role === 'output') outputs.add(shared);
        else inputs.add(shared, isByName);
      }
      const loaded = all.filter(({ use }) => use.kind !== 'link' || use.link.role === 'input');
      for (const user of users) byUser.set(user, [...(byUser.get(user) ?? []), loaded]);
    };
    for (const member of this.members)
      for (const { users, all } of sharedUsesIn(this.workspace, member))
        add(users, all, member === this.own);
    // A symbolic link to a library folder is not a use itself. The links that go through it are known.
    const isLinkToFolder = ({ by, target }: Use) =>
      isWithin(by, target) || (!this.isOwn(by) && this.own.walked.folders.has(target));
    const others = [
      ...listedIn(this.omoospace),
      ...this.symlinks.filter((use) => !isLinkToFolder(use)),
      ...companionsOf(this.omoospace),
      ...this.mentions,
    ];
    for (const [by, uses] of groupBy(others, (use) => use.by)) add([by], uses.map(unshared), true);
    return (this.indexed = { inputs, outputs, byUser });
  }
}

function* usesOf(
  shared: SharedUse,
  visited: Set<SharedUse>,
  more: Partial<Pick<Use, 'target' | 'certainty'>>,
) {
  visited.add(shared);
  for (const users of shared.users) for (const by of users) yield { ...shared.use, ...more, by };
}
