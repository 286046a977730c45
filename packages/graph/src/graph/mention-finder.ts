import { basename } from 'node:path';
import { baseName, childPath, fold, groupBy, segmentsOf } from '@omoospace/core/base';
import { isOutside } from '@omoospace/formats';
import type { UseOf } from '../resolve/use';
import { type MentionOptions, mentionsIn } from '../search/scene-mentions';
import { isPath, Search } from '../search/search';
import { listingsIn, type WalkedFolder } from '../subgraph/walk';
import type { Member } from './member';
import { Workspace } from './workspace';

type Mention = UseOf<'mention'>;

/** Searches the files of any omoospace for the names of the own omoospace's files. */
export class MentionFinder {
  /** By the name that paths use for the own omoospace's folder. */
  private readonly searches = new Map<string, Search>();
  private readonly rootNames = new Map<Member, string>();
  private readonly foldedPaths = new Map<Member, Map<string, string[]>>();

  constructor(
    private readonly workspace: Workspace,
    readonly own: Member,
  ) {}

  /** What the file at `absolute` names, as if it lay at `path` of its omoospace. */
  async inFile(member: Member, path: string, absolute: string, known: MentionOptions) {
    const by = this.workspace.keyOf(member.project, path);
    const search = this.searchFor(member);
    if (member === this.own) return mentionsIn(search, path, absolute, known);
    // Reading every scene of every sibling would make each move as slow as the workspace is large.
    const found = await mentionsIn(search, by, absolute, { ...known, searchesScene: false });
    const isLink = known.scene !== undefined && !known.scene.flaw;
    const mentions = found.mentions.filter((each) => this.meansOurs(member, each, isLink));
    return { ...found, mentions };
  }

  /** A name in a sibling means the sibling's own file, unless the path says otherwise. */
  private meansOurs(member: Member, mention: Mention, isLink: boolean): boolean {
    const { target, depth } = mention;
    const names = segmentsOf(target);
    if (isOutside(target)) return false;
    if (depth > names.length) return true;
    const tail = fold(`/${names.slice(-depth).join('/')}`);
    const sameName = this.pathsByName(member).get(baseName(tail)) ?? [];
    return (isLink || isPath(mention)) && !sameName.some((other) => other.endsWith(tail));
  }

  private pathsByName(member: Member): Map<string, string[]> {
    const pathsIn = ([folder, { files }]: [string, WalkedFolder]) =>
      [folder, ...files.map((name) => childPath(folder, name))].map((path) => fold(`/${path}`));
    const foldedPaths =
      this.foldedPaths.get(member) ??
      groupBy([...member.walked.folders].flatMap(pathsIn), baseName);
    this.foldedPaths.set(member, foldedPaths);
    return foldedPaths;
  }

  private searchFor(member: Member): Search {
    const name = this.rootNames.get(member) ?? this.rootNameIn(member);
    this.rootNames.set(member, name);
    const search = this.searches.get(name) ?? new Search(name, listingsIn(this.own.walked));
    this.searches.set(name, search);
    return search;
  }

  /** A sibling that links the own omoospace as a library knows it by that link's name. */
  private rootNameIn({ project, config, walked }: Member): string {
    const { imports } = config.places;
    const isOwnRoot = (name: string) =>
      this.workspace.keyOf(project, childPath(imports, name), true) === '';
    return (
      walked.folders.get(imports)?.listing?.links.find(isOwnRoot) ?? basename(this.own.project.root)
    );
  }
}
