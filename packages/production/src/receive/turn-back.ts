// Gives the links of a returned scene the paths that they need in our omoospace.
import { join } from 'node:path';
import { baseName, childPath, groupBy, parentPath, segmentsOf } from '@omoospace/core/base';
import { overlay } from '@omoospace/core/disk';
import { versionedPartOf } from '@omoospace/core/names';
import type { OmoospaceConfig } from '@omoospace/core/scan';
import { bareOf, type Change, type Format, isAbsolute, isOutside } from '@omoospace/formats';
import {
  CachingResolver,
  type LinkGoal,
  loadedBy,
  movedTarget,
  ProjectFolder,
  type Reading,
  relinkingsIn,
  type ResolvedLink,
  type Scene,
  tokensOf,
} from '@omoospace/graph';
import { type SentFile, unpackedAt } from '@omoospace/packaging';
import { outputChanges } from '@omoospace/reorganise';
import type { Returned } from './returned';
import type { Sorted, Taken } from './sort-files';

export class LinkTurner {
  private readonly theirs: { project: ProjectFolder; resolver: CachingResolver };
  private readonly ours: { project: ProjectFolder; resolver: CachingResolver };
  private readonly rewritten: Map<string, SentFile[]>;
  private readonly namesakes: Map<string, Taken>;
  private readonly folders = new Map<string, string>();

  constructor(
    private readonly config: OmoospaceConfig,
    { sent, files }: Returned,
    private readonly sorted: Sorted,
  ) {
    const withResolver = (project: ProjectFolder) => ({
      project,
      resolver: new CachingResolver(project),
    });
    const paths = [...sent.files, ...files.filter((file) => !file.isOutside)].map(
      ({ path }) => path,
    );
    const added = sorted.taken.map(({ to }) => [join(config.root, to), Buffer.alloc(0)] as const);
    this.theirs = withResolver(unpackedAt(config.root, paths));
    this.ours = withResolver(
      new ProjectFolder(overlay(config.disk, new Map(added)), config.root, config),
    );
    this.namesakes = new Map(
      sorted.taken.flatMap((taken) => (taken.isNamesake ? [[taken.file.path, taken]] : [])),
    );
    this.rewritten = groupBy(
      sent.files.filter(({ changes }) => changes),
      ({ path }) => parentPath(path),
    );
    for (const { path, own } of sent.files)
      if (own) this.folders.set(parentPath(path), parentPath(sorted.places.get(path) ?? own));
  }

  changesFor({ file, to, earlier = [] }: Taken, { format, links: stored }: Reading): Change[] {
    // A scene that was saved under a new name has the paths of those beside it.
    const neighbours = (this.rewritten.get(parentPath(file.path)) ?? []).toSorted(
      (a, b) => Number(a.path === file.path) - Number(b.path === file.path),
    );
    const recorded = new Map(
      neighbours.flatMap(({ changes = [] }) =>
        // A link comes before its copies, such as the absolute one that Blender keeps, and must win.
        changes.toReversed().map(({ role, from, to }) => [`${role} ${bareOf(to)}`, from]),
      ),
    );
    const links = this.theirs.resolver.resolveAll(stored, file.path, format);
    const scene: Scene = { path: file.path, format, stored, links, isCurrent: true };
    const aim = (link: ResolvedLink, _: Scene, kind: Format): LinkGoal | undefined => {
      const original = recorded.get(`${link.role} ${bareOf(link.stored.path)}`);
      if (link.role === 'input') return this.goalOf(link, kind, to, original);
      // A new version must not render over the frames of the one that was sent.
      let path = original ?? link.stored.path;
      const next = versionedPartOf(to);
      for (const old of earlier) {
        const scene = childPath(parentPath(next), baseName(versionedPartOf(old)));
        const links = [{ ...link.stored, path }];
        path = outputChanges(this.config.root, scene, { links }, baseName(next))[0]?.to ?? path;
      }
      return { target: link.target ?? '', files: [], mayStay: false, path };
    };
    const moved = (path: string) => (path === file.path ? to : path);
    return (
      relinkingsIn(this.theirs, this.ours.project, moved, aim, { scenes: [scene] })[0]?.changes ??
      []
    );
  }

  /** What a scene loaded in their folder, and finds another file of ours for. */
  namesakesIn({ file }: Taken, { format, links }: Reading): Taken[] {
    const loaded = loadedBy(this.theirs.resolver.resolveAll(links, file.path, format));
    return loaded.flatMap((path) => this.namesakes.get(path) ?? []);
  }

  private goalOf(
    given: ResolvedLink,
    format: Format,
    scene: string,
    original: string | undefined,
  ): LinkGoal | undefined {
    const { resolver } = this.ours;
    const leadsTo = (path: string) =>
      resolver.resolve({ ...given.stored, path, others: undefined }, scene, format);
    const isOurs = isAbsolute(given.stored.path) && leadsTo(given.stored.path).state === 'found';
    const link =
      given.files.length > 0 || isOurs ? given : (this.withinPackage(given, format) ?? given);
    const files = link.stored.isBase ? [] : link.files.map((path) => this.placeOf(path));
    const before = original === undefined ? undefined : leadsTo(original);
    const reached = new Set(before?.files);
    if (before && files.every((path) => reached.has(path)))
      return { target: before.target ?? '', files: [], mayStay: false, path: original };
    if (files.length === 0) return undefined;
    const target = movedTarget(link, tokensOf(link.stored, format), (path) => this.placeOf(path));
    return {
      target,
      files: files.filter((path) => resolver.finder.at(this.ours.project.fullOf(path))),
      mayStay: link === given,
    };
  }

  /** A path of their machine, which ends in that of a file in the package. */
  private withinPackage({ stored }: ResolvedLink, format: Format): ResolvedLink | undefined {
    if (!isAbsolute(stored.path) && !isOutside(stored.path)) return undefined;
    const names = segmentsOf(stored.path);
    const { project, resolver } = this.theirs;
    for (let start = 1; start < names.length; start++) {
      const path = project.fullOf(names.slice(start).join('/'));
      const link = resolver.resolve({ ...stored, path, others: undefined }, 'Scene', format);
      if (link.files.length > 0 && !link.isInexactMatch) return link;
    }
    return undefined;
  }

  private placeOf(path: string): string {
    return this.sorted.places.get(path) ?? this.folders.get(path) ?? path;
  }
}
