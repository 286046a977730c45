// Which omoospaces and links a request for `outdated` or `update` is about.
import type { Stats } from 'node:fs';
import { basename } from 'node:path';
import { Receipts } from '@omoospace/build';
import {
  baseName,
  cached,
  groupBy,
  nearest,
  OmoospaceError,
  parentPath,
} from '@omoospace/core/base';
import type { Disk } from '@omoospace/core/disk';
import { subspacesIn } from '@omoospace/core/model';
import { compareVersions, formatRoute } from '@omoospace/core/names';
import { assertSound } from '@omoospace/core/profile';
import { siblingsOf } from '@omoospace/core/queries';
import { type OmoospaceConfig, readConfig } from '@omoospace/core/scan';
import { isRead, kindOf } from '@omoospace/formats';
import {
  EVERYTHING,
  isNamedBy,
  type Member,
  newestScenesIn,
  numbersOf,
  outdatedIn,
  type OutdatedLink,
  projectFolderOf,
  reachedFrom,
  readSubgraph,
  realPathOf,
  type ResolvedLink,
  subspacesOf,
  type VersionRequest,
} from '@omoospace/graph';

export interface SearchRequest {
  /** What is loaded, such as `Crab`. */
  route?: string;
  /** The scenes that load it, such as `FilmA_SQ010`. */
  in?: string;
  /** A version to go to, in place of the newest. */
  to?: string;
}

/** A link, with the omoospace of its scene. */
export interface Use extends OutdatedLink {
  member: Member;
}

export const nameOf = ({ config }: Member) => basename(config.root);

export const loadsScene = ({ target = '' }: ResolvedLink) => isRead(kindOf(target));

const isOfScene = (typed: string, use: Use) =>
  isNamedBy(typed, [nameOf(use.member), ...use.sceneRoute]);
const isOfFile = (typed: string, use: Use) =>
  isNamedBy(typed, [use.library ?? nameOf(use.member), ...use.route]);

export class Search {
  readonly asked: OmoospaceConfig[];
  private readonly members = new Map<string, Promise<Member>>();
  private readonly realFolders = new Map<string, string>();

  /** `isForChange` keeps the time of each scene, which a rewrite needs and which takes longer. */
  constructor(
    disk: Disk,
    roots: readonly string[],
    private readonly isForChange = false,
  ) {
    this.asked = roots.map((root) => readConfig(disk, root));
  }

  /** The omoospaces that were not asked for, and whose scenes may load from those that were. */
  get others(): OmoospaceConfig[] {
    const all = new Map(
      this.asked.flatMap((config) => siblingsOf(config).configs).map((each) => [each.root, each]),
    );
    for (const { root } of this.asked) all.delete(root);
    return [...all.values()];
  }

  memberOf(config: OmoospaceConfig): Promise<Member> {
    return cached(this.members, config.root, async () => {
      assertSound(config.file.problems);
      const seen = new Map<string, Stats>();
      const options = this.isForChange ? { isReadOnly: true, seen } : {};
      return {
        ...(await readSubgraph(projectFolderOf(config), EVERYTHING, options)),
        config,
        seen,
      };
    });
  }

  /** A file that a build writes is made anew from its source, and never edited. */
  async usesIn(configs: readonly OmoospaceConfig[], request: VersionRequest): Promise<Use[]> {
    const uses: Use[][] = [];
    for (const config of configs) {
      const member = await this.memberOf(config);
      const receipts = new Receipts(member.project.top);
      const isBuilt = ({ scene }: OutdatedLink) =>
        scene.path.startsWith(config.places.contents) && receipts.listing(scene.path).length > 0;
      uses.push(
        (await outdatedIn(member, request)).flatMap((use) =>
          isBuilt(use) ? [] : { ...use, member },
        ),
      );
    }
    return uses.flat();
  }

  /** With `matchesScenes`, the route may also be that of the scenes. */
  async find(request: SearchRequest, matchesScenes = false): Promise<Use[]> {
    const { route, to } = request;
    const isAsked = (use: Use) =>
      (request.in === undefined || isOfScene(request.in, use)) &&
      (route === undefined || isOfFile(route, use) || (matchesScenes && isOfScene(route, use)));
    const libraries = new Set(this.asked.map(({ root }) => basename(root)));
    const search = async (more: VersionRequest) => [
      ...(await this.usesIn(this.asked, more)).filter(isAsked),
      // Whoever names an asset in its library means all who load it.
      ...(await this.usesIn(route === undefined ? [] : this.others, more)).filter(
        (use) => libraries.has(use.library ?? '') && isAsked(use),
      ),
    ];
    const uses = await search({ to });
    if (uses.length === 0 && (route ?? request.in) !== undefined) {
      const isLoaded = (await search({ isWanted: () => true })).length > 0;
      if (!isLoaded) await this.assertKnown([route, request.in]);
    }
    if (to !== undefined) assertHasVersion(uses, request);
    return uses;
  }

  /** The uses outside `in`, of the scenes that those within it load. */
  async beneath({ route, in: within, to }: SearchRequest): Promise<Use[]> {
    if (within === undefined) return [];
    const loads = await this.usesIn(this.asked, { isWanted: loadsScene });
    const reached = new Set<string>();
    const byMember = groupBy(
      loads.filter((use) => isOfScene(within, use)),
      ({ member }) => member,
    );
    for (const [member, uses] of byMember)
      for (const path of reachedFrom(
        member,
        uses.map(({ own }) => own.file),
      ))
        reached.add(this.realPathOf(member, path));
    if (reached.size === 0) return [];
    const libraries = new Set(loads.map(({ library }) => library));
    const others = this.others.filter(({ root }) => libraries.has(basename(root)));
    return (await this.usesIn([...this.asked, ...others], { to })).filter(
      (use) =>
        !isOfScene(within, use) &&
        (route === undefined || isOfFile(route, use)) &&
        reached.has(this.realPathOf(use.member, use.scene.path)),
    );
  }

  /** The names of the other omoospaces whose scenes were not looked at. */
  unsearched(): string[] {
    return this.others.flatMap(({ root }) => (this.members.has(root) ? [] : basename(root)));
  }

  /** The same for each way to a file, such as through a linked library. */
  readonly realPathOf = ({ project }: Member, path: string): string => {
    const folder = parentPath(project.fullOf(path));
    const real = () => realPathOf(folder) ?? folder;
    return `${cached(this.realFolders, folder, real)}/${baseName(path)}`;
  };

  /** The newest scenes and the folders that could not be read, each with the reason. */
  async unreadable(): Promise<string[]> {
    const lines: string[] = [];
    for (const member of await Promise.all(this.members.values())) {
      const isNewest = newestScenesIn(member);
      const named = (path: string) => (this.members.size > 1 ? `${nameOf(member)}: ${path}` : path);
      for (const scene of member.scenes.current())
        if (scene.flaw && isNewest(scene))
          lines.push(`${named(scene.path)} cannot be read: ${scene.flaw.message}`);
      for (const path of member.walked.failures.keys())
        lines.push(`${named(path)} cannot be read. Restore it or its permissions.`);
    }
    return lines;
  }

  /** A misspelt pin would hold nothing. */
  async assertPinsKnown(uses: readonly Use[]): Promise<void> {
    const pins = new Map(uses.flatMap((use) => use.pins.map((pin) => [pin.name, pin])));
    const unmatched = (among: readonly Use[]) =>
      [...pins.values()].filter(({ name }) => !among.some((use) => isOfFile(name, use)));
    if (unmatched(uses).length === 0) return;
    const all = await this.usesIn([...this.asked, ...this.others], { isWanted: () => true });
    for (const { name, path } of unmatched(all))
      await this.assertKnown([name], `, which ${path} pins`);
  }

  /** A typo must not look as if all were up to date. */
  private async assertKnown(typed: readonly (string | undefined)[], where = ''): Promise<void> {
    const routes: string[] = [];
    for (const config of [...this.asked, ...this.others])
      for (const { route } of subspacesIn((await subspacesOf(config)).model.tree))
        routes.push(formatRoute([basename(config.root), ...route]));
    const unknown = typed.find(
      (each) => each !== undefined && !routes.some((route) => isNamedBy(each, [route])),
    );
    if (unknown === undefined) return;
    const meant = nearest(unknown, [...new Set(routes.flatMap((route) => route.split('_')))]);
    throw new OmoospaceError(
      'not-found',
      `No subspace, and nothing that a scene loads, is called "${unknown}"${where}.`,
      meant ? `Did you mean ${meant}?` : 'Give a route, such as Crab or FilmA_SQ010.',
    );
  }
}

function assertHasVersion(uses: readonly Use[], { route, to = '' }: SearchRequest): void {
  const all = uses.flatMap(({ own, others }) => [own, ...others]);
  if (all.some(({ numbers }) => compareVersions(numbers, numbersOf(to)) === 0)) return;
  const labels = [...new Set(all.map(({ label }) => label).filter(Boolean))].sort();
  throw new OmoospaceError(
    'not-found',
    `Scenes load nothing of ${route} that has the version ${to}.`,
    labels.length > 0 ? `There is ${labels.slice(-10).join(', ')}.` : 'Leave out --to.',
  );
}
