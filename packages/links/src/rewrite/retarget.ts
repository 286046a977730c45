import { groupBy } from '@omoospace/core/base';
import { bareOf, type Format, type StoredLink } from '../format/format';
import { isBroken, type Resolved } from '../resolve/resolved';
import type { Subgraph } from '../subgraph/subgraph';
import type { Scene } from '../subgraph/scenes';
import type { ProjectFolder } from '../resolve/project-folder';
import { CachingResolver } from '../resolve/caching-resolver';
import { basePathOf } from '../resolve/autosaves';
import { formatNamed } from '../scene/kinds';
import { basesOf, type Change, keyOf } from './changes';
import { unfitCharacterIn } from './characters';
import type { Moved } from './moved-target';
import { pathTo, reaches, type LinkInScene } from './respell';

/** What must change in a link that will not lead where it should. */
export interface LinkChange {
  link: Resolved;
  /** Where it should lead. */
  target: string;
  /** The path that does so. Unset where it cannot be rewritten, and `obstacle` says why. */
  path?: string;
  obstacle?: string;
}

export interface Relinking {
  scene: Scene;
  /** Where the scene will lie. */
  path: string;
  linkChanges: LinkChange[];
  /** For the strays that can be mended, and for their copies. */
  changes: Change[];
}

/** Where a link should lead, in a scene that will lie at `standing.scene`. */
export interface Aim {
  target: string;
  /** What it must reach. Empty where nothing is there yet. */
  files: readonly string[];
  /** How it is to start. Unset, it becomes relative. */
  place?: Resolved['place'];
  /** Whether it may stay as it is, should it reach them. */
  mayStay: boolean;
  /** Set where no path is better than one that leads nowhere. In a move, a dead link goes along. */
  mustHold?: boolean;
  /** Set where the user has spelt the path out. */
  path?: string;
  obstacle?: string;
}

/** Undefined for a link that is to be left alone. */
export type Aiming = (link: Resolved, scene: Scene, format: Format) => Aim | undefined;

/** The scenes of a graph with links that must change, to lead where `aim` says in the folder `after`. */
export function relinkingsIn(
  graph: Subgraph,
  after: ProjectFolder,
  moved: Moved,
  aim: Aiming,
  scenes = graph.scenes.all(),
): Relinking[] {
  const resolver = after === graph.project ? graph.resolver : new CachingResolver(after);
  return scenes.flatMap((scene) => {
    const path = moved(scene.path);
    const format = formatNamed(scene.format) as Format;
    const bases = new Map<string, string>();
    const linkChangeOf = (link: Resolved): LinkChange | [] => {
      const wanted = link.target === undefined ? undefined : aim(link, scene, format);
      if (!wanted) return [];
      const base = bases.get(bareOf(link.stored.bases?.[0] ?? ''));
      const stored = base === undefined ? link.stored : { ...link.stored, bases: [base] };
      return (
        linkChangeFor(link, wanted, {
          stored,
          scene: basePathOf(scene, path),
          format,
          project: after,
          resolver,
        }) ?? []
      );
    };
    const copiesThat = (isWanted: (link: StoredLink) => unknown) =>
      scene.stored
        .filter((link) => link.isCopy && isWanted(link))
        .flatMap((link) => linkChangeOf(graph.resolver.resolve(link, basePathOf(scene), format)))
        .filter((linkChange) => linkChange.path !== undefined);

    // The other links start from these, so they come first. The scene's own folder goes with it.
    const moving = copiesThat(({ isBase, path: own }) => isBase && bareOf(own) !== '.');
    for (const { link, path: to = '' } of moving) bases.set(bareOf(link.stored.path), to);
    const linkChanges = [...moving, ...scene.links.flatMap(linkChangeOf)];
    if (linkChanges.length === 0) return [];
    const copies = linkChanges.some((linkChange) => linkChange.path)
      ? copiesThat(({ isBase }) => !isBase)
      : [];
    return { scene, path, linkChanges, changes: changesFor(scene, [...linkChanges, ...copies]) };
  });
}

function linkChangeFor(link: Resolved, aim: Aim, standing: LinkInScene): LinkChange | undefined {
  const { target, files } = aim;
  const { stored, scene, format, resolver } = standing;
  const now = aim.mayStay && resolver.resolve(stored, scene, format);
  if (now && isAsSure(now, link) && reaches(now, target, files)) return undefined;

  const path = aim.path ?? pathTo(target, standing, aim.place);
  const isSame = path === bareOf(stored.path) && !stored.hasBackslash;
  if (isSame && aim.place?.lead !== undefined) return undefined;
  if (stored.isReadOnly) return { link, target, obstacle: 'omoospace only reads its format' };
  if (aim.obstacle) return { link, target, obstacle: aim.obstacle };
  // The frames of a strip share their folder, so one that is gone goes with the others.
  const shape = aim.mustHold && stored.shape === 'member' ? 'numbered' : stored.shape;
  const tried =
    path !== undefined &&
    resolver.uncached.resolve(
      { ...stored, path, shape, others: undefined, hasBackslash: undefined },
      standing.project.fullOf(scene),
      format,
    );
  if (!tried || (files.length > 0 && !reaches(tried, target, files)))
    return { link, target, obstacle: `its format has no one path that leads to ${target}` };
  if (isSame) return undefined;
  const obstacle =
    unfitCharacterIn(path, stored.path, format) ??
    (aim.mustHold ? whyDead(tried, link) : undefined);
  return obstacle ? { link, target, obstacle } : { link, target, path };
}

/** Some frames are better than none, but not than all. */
function whyDead(now: Resolved, before: Resolved): string | undefined {
  const { role, target = now.stored.path, files, isForeign, isMiscased, lacking } = now;
  if (role === 'output') return undefined;
  if (isForeign) return `${now.stored.path} cannot be opened on this machine`;
  if (files.length === 0) return `${target} is not there`;
  if (isMiscased) return `the disk spells it ${files[0]}`;
  return lacking && !isBroken(before) ? `${target} lacks ${lacking.of}s` : undefined;
}

/** A link that now holds only by what its program falls back on has lost its own path. */
function isAsSure(now: Resolved, before: Resolved): boolean {
  return (
    (now.isOwnPath || !before.isOwnPath) &&
    (before.isMiscased || !now.isMiscased) &&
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
  // A link comes before its copies, and has the say.
  return [
    ...groupBy(changes, ({ role, from, bases }) => `${bases} ${keyOf(role, from)}`).values(),
  ].map(([first]) => first as Change);
}
