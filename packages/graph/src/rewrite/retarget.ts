import { cached, groupBy, parentPath } from '@omoospace/core/base';
import {
  bareOf,
  basesOf,
  type Change,
  type Format,
  formatNamed,
  keyOf,
  type StoredLink,
  unfitCharacterIn,
  whyReadOnly,
} from '@omoospace/formats';
import { isBroken, type ResolvedLink } from '../resolve/resolved';
import type { Subgraph } from '../subgraph/subgraph';
import type { Scene } from '../subgraph/scenes';
import type { ProjectFolder } from '../resolve/project-folder';
import { CachingResolver } from '../resolve/caching-resolver';
import { basePathOf } from '../resolve/autosaves';
import { isNamedAfterScene } from '../resolve/patterns';
import type { PathMapper } from './moved-target';
import { isMisspelt, pathTo, reaches, type LinkInScene, withBases, withPath } from './respell';

/** What must change in a link that will not lead where it should. */
export interface LinkChange {
  link: ResolvedLink;
  /** Where it should lead. */
  target: string;
  /** The path to store. Unset if the link cannot be rewritten, and `obstacle` says why. */
  path?: string;
  obstacle?: string;
}

export interface Relinking {
  scene: Scene;
  /** Where the scene will lie. */
  path: string;
  linkChanges: LinkChange[];
  /** For the link changes that have a path, and for the copies of those links. */
  changes: Change[];
}

/** Where a link should lead, once its scene is at its future path. */
export interface LinkGoal {
  target: string;
  /** The files that the link must reach. Empty if none exists yet. */
  files: readonly string[];
  /** What the new path starts from. If unset, the path becomes relative. */
  place?: ResolvedLink['place'];
  /** Whether the link may stay unchanged if it still reaches `files`. */
  mayStay: boolean;
  /** Set to refuse a new path that leads nowhere. A move rewrites broken links too. */
  mustHold?: boolean;
  /** Set where the user has spelt the path out. */
  path?: string;
  obstacle?: string;
}

/** Undefined for a link that is to be left alone. */
export type LinkGoalFinder = (
  link: ResolvedLink,
  scene: Scene,
  format: Format,
) => LinkGoal | undefined;

/**
 * The scenes whose links must change to lead where `aim` says, in the project folder `after`. With
 * `mendsGuesses`, `aim` is also asked about the strings that name no file now. `isByFolder` promises that
 * `aim` looks only at a scene's folder, unless a link is named after the scene.
 */
export function relinkingsIn(
  graph: Pick<Subgraph, 'project' | 'resolver'>,
  after: ProjectFolder,
  moved: PathMapper,
  aim: LinkGoalFinder,
  {
    scenes,
    mendsGuesses,
    isByFolder,
  }: { scenes: readonly Scene[]; mendsGuesses?: boolean; isByFolder?: boolean },
): Relinking[] {
  const resolver = after === graph.project ? graph.resolver : new CachingResolver(after);
  const changesIn = (scene: Scene, path: string): SceneChanges => {
    const format = formatNamed(scene.format) as Format;
    const bases = new Map<string, string>();
    const linkChangeOf = (link: ResolvedLink): LinkChange | [] => {
      const wanted = link.target === undefined ? undefined : aim(link, scene, format);
      if (!wanted) return [];
      return (
        linkChangeFor(link, wanted, {
          stored: withBases(link.stored, bases),
          scene: basePathOf(scene, path),
          format,
          project: after,
          resolver,
        }) ?? []
      );
    };
    const unlistedThat = (isWanted: (link: StoredLink) => unknown) =>
      scene.stored
        .filter(isWanted)
        .flatMap((link) => linkChangeOf(graph.resolver.resolve(link, basePathOf(scene), format)))
        .filter((linkChange) => linkChange.path !== undefined);

    // Bases come first, since the other links start from them. A base of `.` moves with the scene.
    const moving = unlistedThat(({ isBase, path: own }) => isBase && bareOf(own) !== '.');
    for (const { link, path: to = '' } of moving) bases.set(bareOf(link.stored.path), to);
    const guesses = (mendsGuesses ? absentGuessesOf(graph, scene) : [])
      .flatMap(linkChangeOf)
      .filter((linkChange) => linkChange.path !== undefined);
    const linkChanges = [...moving, ...scene.links.flatMap(linkChangeOf), ...guesses];
    if (linkChanges.length === 0) return { linkChanges, changes: [] };
    const copies = linkChanges.some((linkChange) => linkChange.path)
      ? unlistedThat(({ isCopy, isBase }) => isCopy && !isBase)
      : [];
    return { linkChanges, changes: changesFor(scene, [...linkChanges, ...copies]) };
  };
  const changesOf = isByFolder ? sharedByVersions(changesIn) : changesIn;
  return scenes.flatMap((scene) => {
    const path = moved(scene.path);
    const { linkChanges, changes } = changesOf(scene, path);
    return linkChanges.length > 0 ? { scene, path, linkChanges, changes } : [];
  });
}

type SceneChanges = Pick<Relinking, 'linkChanges' | 'changes'>;

/** Scenes with the same links need the same changes, if they lie in one folder before and after. */
function sharedByVersions(changesIn: (scene: Scene, path: string) => SceneChanges) {
  const known = new Map<Scene['links'], Map<string, SceneChanges>>();
  return (scene: Scene, path: string) => {
    if (scene.isBackupCopy || scene.stored.some(isNamedAfterScene)) return changesIn(scene, path);
    const byFolders = cached(known, scene.links, () => new Map<string, SceneChanges>());
    return cached(byFolders, `${parentPath(scene.path)}\0${parentPath(path)}`, () =>
      changesIn(scene, path),
    );
  };
}

/** The strings of a scene that look like paths, and name no file. */
export function absentGuessesOf(
  { resolver }: Pick<Subgraph, 'resolver'>,
  scene: Scene,
): ResolvedLink[] {
  return scene.stored
    .filter(({ isGuess, isCopy, isReadOnly }) => isGuess && !isCopy && !isReadOnly)
    .map((link) => resolver.resolve(link, basePathOf(scene), formatNamed(scene.format) as Format))
    .filter(({ files }) => files.length === 0);
}

function linkChangeFor(
  link: ResolvedLink,
  aim: LinkGoal,
  inScene: LinkInScene,
): LinkChange | undefined {
  const { target, files } = aim;
  const { stored, scene, format, resolver } = inScene;
  const now = aim.mayStay && resolver.resolve(stored, scene, format);
  if (now && isAsReliable(now, link) && reaches(now, target, files)) return undefined;

  const path = aim.path ?? pathTo(target, inScene, aim.place);
  const isSame = path === bareOf(stored.path) && !isMisspelt(stored);
  if (isSame && aim.place?.lead !== undefined) return undefined;
  if (stored.isReadOnly) return { link, target, obstacle: whyReadOnly(stored) };
  if (aim.obstacle) return { link, target, obstacle: aim.obstacle };
  // The frames of a strip share their folder, so one that is gone goes with the others.
  const shape = aim.mustHold && stored.shape === 'member' ? 'numbered' : stored.shape;
  const tried =
    path !== undefined &&
    resolver.uncached.resolve(
      { ...withPath(stored, path), shape },
      inScene.project.fullOf(scene),
      format,
    );
  if (!tried || (files.length > 0 && !reaches(tried, target, files)))
    return { link, target, obstacle: `its format has no one path that leads to ${target}` };
  if (isSame) return undefined;
  const obstacle =
    unfitCharacterIn(path, stored.path, format) ??
    (aim.mustHold ? whyBroken(tried, link) : undefined);
  return obstacle ? { link, target, obstacle } : { link, target, path };
}

/** Missing frames are accepted only if the link was broken before. */
function whyBroken(now: ResolvedLink, before: ResolvedLink): string | undefined {
  const { role, target = now.stored.path, files, isForeign, isInexactMatch, lacking } = now;
  if (role === 'output') return undefined;
  if (isForeign) return `${now.stored.path} cannot be opened on this machine`;
  if (files.length === 0) return `${target} is not there`;
  if (isInexactMatch) return `the disk spells it ${files[0]}`;
  return lacking && !isBroken(before) ? `${target} lacks ${lacking.of}s` : undefined;
}

/** False if the link now works only by a fallback, a search path or ignoring case, and did not before. */
function isAsReliable(now: ResolvedLink, before: ResolvedLink): boolean {
  return (
    (now.isOwnPath || !before.isOwnPath) &&
    (before.isInexactMatch || !now.isInexactMatch) &&
    (before.place?.by === 'searched' || now.place?.by !== 'searched')
  );
}

function changesFor({ stored }: Scene, linkChanges: readonly LinkChange[]): Change[] {
  const twins = groupBy(stored, ({ role, path }) => keyOf(role, path));
  const changes = linkChanges.flatMap(({ link: { stored: link }, path: to }): Change | [] => {
    if (to === undefined) return [];
    const isShared = twins
      .get(keyOf(link.role, link.path))
      ?.some((twin) => basesOf(twin) !== basesOf(link));
    return { role: link.role, from: link.path, to, ...(isShared && { bases: basesOf(link) }) };
  });
  // A link comes before its copies, and takes precedence.
  return [
    ...groupBy(changes, ({ role, from, bases }) => `${bases} ${keyOf(role, from)}`).values(),
  ].map(([first]) => first as Change);
}
