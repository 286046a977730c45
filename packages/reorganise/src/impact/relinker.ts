import { baseName, cached, isWithin, parentPath } from '@omoospace/core/base';
import { GitIgnore } from '@omoospace/core/disk';
import { isManifestName, isProfileName, readFileName } from '@omoospace/core/names';
import { tryReadFile, readSettings } from '@omoospace/core/profile';
import { Units } from '@omoospace/core/scan';
import { isOutside } from '@omoospace/formats';
import {
  following,
  Graph,
  isSymlinkToSceneBeside,
  type LinkChange,
  type Member,
  type PathMapper,
  ProjectFolder,
  type Relinking,
  relinkingsIn,
  type ResolvedLink,
  type Scene,
  unresolvableLinksIn,
  Workspace,
} from '@omoospace/graph';
import type { Draft } from '@omoospace/journal';
import type { BrokenLinkUse } from './broken-use';

/** Works out how a change to this omoospace affects one member's links, and which can be rewritten. */
export class Relinker {
  private readonly units: Units;
  private readonly git: GitIgnore;
  private readonly owners = new Map<string, string | undefined>();
  private readonly obstacles = new Map<string, string>();
  /** Thousands of scenes may share a link. */
  private readonly keys = new WeakMap<ResolvedLink, { written: string; files: string[] }>();
  private readonly known = new WeakMap<Draft, Relinking[]>();
  private readonly concerned = new WeakMap<Draft, Scene[]>();

  constructor(
    readonly workspace: Workspace,
    readonly member: Member,
  ) {
    const { config } = member;
    const { disk, root } = config;
    const settings = readSettings(config.settings, (path) => tryReadFile(disk, root, path));
    this.units = new Units(config, settings);
    this.git = new GitIgnore(disk, root);
  }

  get isOwn(): boolean {
    return this.member.project.root === this.workspace.own.root;
  }

  /** All scenes of this omoospace. For a sibling, only scenes with a link that the draft may change. */
  scenesFor(draft: Draft): Scene[] {
    const { workspace, member } = this;
    if (this.isOwn) return member.scenes.all();
    const moved = workspace.movedIn(member.project, (path) => draft.pathNow(path));
    const known = new Map<ResolvedLink, boolean>();
    const mayChange = ({
      target,
      files,
      isOwnPath,
      isInexactMatch,
      place,
      stored,
    }: ResolvedLink) => {
      if (target === undefined) return true;
      if (workspace.ownerOf(member.project, files[0] ?? target) !== workspace.own) return false;
      const isExact = files.length > 0 && isOwnPath && !isInexactMatch && place?.by !== 'searched';
      return !isExact || stored.shape === 'folder' || files.some((file) => moved(file) !== file);
    };
    return cached(this.concerned, draft, () => {
      const lists = new Set([...member.scenes.tally.keys()].map(({ links }) => links));
      const changing = new Set(
        [...lists].filter((links) =>
          links.some((link) => cached(known, link, () => mayChange(link))),
        ),
      );
      return changing.size > 0
        ? member.scenes.all().filter(({ links }) => changing.has(links))
        : [];
    });
  }

  readonly keyOf = (path: string) => this.workspace.keyOf(this.member.project, path);

  /** The links that a finished draft would break. */
  brokenBy(draft: Draft, unwritten: PathMapper = (path) => path): Relinking[] {
    const { workspace, member } = this;
    const { after, moved, sceneMoved } = this.outcomeOf(draft);
    const named = this.isOwn ? unwritten : workspace.movedIn(member.project, unwritten);
    const all =
      this.known.get(draft) ??
      this.withObstacles(
        relinkingsIn(member, after, sceneMoved, following(member.project, moved, named), {
          scenes: this.scenesFor(draft),
          isByFolder: true,
        }),
      );
    this.known.set(draft, all);
    return all;
  }

  /** The links with a variable or an expression that the draft may break. */
  possiblyBrokenBy(draft: Draft): Relinking[] {
    const { after, moved, sceneMoved } = this.outcomeOf(draft);
    return unresolvableLinksIn(
      this.member,
      after,
      this.isOwn ? sceneMoved : moved,
      this.scenesFor(draft),
    );
  }

  /** `moved` maps link targets, which may be reached through a symbolic link. */
  outcomeOf(draft: Draft): { after: ProjectFolder; moved: PathMapper; sceneMoved: PathMapper } {
    const { workspace, member } = this;
    const { project, config } = member;
    const pathNow = (path: string) => draft.pathNow(path);
    return {
      after: new ProjectFolder(workspace.diskOf(project, draft), config.root, config),
      moved: workspace.movedIn(project, pathNow),
      sceneMoved: this.isOwn ? pathNow : (path) => path,
    };
  }

  usesOf({ scene, linkChanges }: Pick<Relinking, 'scene' | 'linkChanges'>): BrokenLinkUse[] {
    const by = this.isOwn ? scene.path : this.keyOf(scene.path);
    return linkChanges.map(({ link, path: newPath, obstacle }) => {
      const { written, files } = cached(this.keys, link, () => ({
        written: this.keyOf(link.target ?? ''),
        files: link.files.map(this.keyOf),
      }));
      const target = this.isOwn ? (link.target ?? '') : written;
      return {
        kind: 'link',
        by,
        target,
        written,
        certainty: 'certain',
        link,
        files,
        newPath,
        obstacle,
      };
    });
  }

  /** Drops the changes to scenes that we must not write to, and records why. */
  withObstacles(all: readonly Relinking[]): Relinking[] {
    return all.map((relinking) => {
      const obstacle = relinking.changes.length > 0 && this.obstacleIn(relinking.scene.path);
      if (!obstacle) return relinking;
      const linkChanges = relinking.linkChanges.map(({ link, target }) => ({
        link,
        target,
        obstacle,
      }));
      return { ...relinking, linkChanges, changes: [] };
    });
  }

  /** The changes of the links that anyone would notice breaking. One that is broken already does not count. */
  thatMatter({ scene: { path, isBackupCopy }, linkChanges }: Relinking): LinkChange[] {
    if (isBackupCopy ?? readFileName(baseName(path)).role === 'autosave') return [];
    if (isSymlinkToSceneBeside(this.member, path)) return [];
    return linkChanges.filter(({ link: { files, role, stored, target = '' } }) => {
      if (files.length > 0 || stored.isOptional) return files.length > 0;
      return role === 'output' || (!isOutside(target) && this.git.ignoresFile(target));
    });
  }

  /** Names the package or the other omoospace that a folder belongs to, if any. */
  private ownerOf(folder: string): string | undefined {
    if (folder !== '' && !this.owners.has(folder)) {
      const { project, resolver } = this.member;
      const { files } = resolver.finder.listingOf(project.fullOf(folder));
      const own = files.some(isManifestName) ? 'a package' : this.ownerOf(parentPath(folder));
      this.owners.set(folder, files.some(isProfileName) ? 'another omoospace' : own);
    }
    return this.owners.get(folder);
  }

  /** Empty if there is none. */
  private obstacleIn(path: string): string {
    const folder = parentPath(path);
    const { project, resolver } = this.member;
    const isLink =
      !isOutside(path) &&
      resolver.finder.listingOf(project.fullOf(folder)).links.includes(baseName(path));
    return isLink
      ? this.findObstacle(path, true)
      : cached(this.obstacles, folder, () => this.findObstacle(path, false));
  }

  /** It is the same for all plain files of a folder. */
  private findObstacle(path: string, isLink: boolean): string {
    const { member, units } = this;
    if (isOutside(path)) return 'it lies outside the omoospace';
    if (isWithin(path, member.config.places.imports)) return 'it is imported';
    if (/(^|\/)\.[^/]*\//.test(path)) return 'it lies in a hidden folder';
    if (isLink || member.resolver.finder.at(member.project.fullOf(parentPath(path)))?.exit)
      return 'it is reached through a symbolic link';
    const owner = this.ownerOf(parentPath(path));
    if (owner) return `it lies in ${owner}`;
    return units.hold(path) ? 'it lies in a folder that a program owns' : '';
  }
}

export const relinkersOf = ({ workspace, members }: Graph) =>
  members.map((member) => new Relinker(workspace, member));
