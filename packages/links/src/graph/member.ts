import type { Stats } from 'node:fs';
import { baseName, childPath, parentPath } from '@omoospace/core/base';
import { CACHE_FORMATS, groupSequences } from '@omoospace/core/names';
import type { Ground } from '@omoospace/core/scan';
import { Home, realOf } from '../resolve/home';
import { isRead, kindOf } from '../scene/kinds';
import { isSceneFormat, mayMention } from '../search/mentioners';
import { EVERYTHING, readSubgraph, type Subgraph } from '../subgraph/subgraph';
import type { Walk } from '../subgraph/walk';
import { Workspace } from './workspace';

/** One omoospace of the graph, with every scene in it. Its paths start from its own root. */
export interface Member extends Subgraph {
  ground: Ground;
  /** Each scene's size and time from before it was read. */
  seen: ReadonlyMap<string, Stats>;
}

/** `absent` are files that the own omoospace's disk only pretends to have. */
export async function readMember(
  workspace: Workspace,
  home: Home,
  absent?: ReadonlySet<string>,
): Promise<Member> {
  const ground = home.ground as Ground;
  const seen = new Map<string, Stats>();
  const isOwn = home === workspace.own;
  const disk = absent ? workspace.diskOf(home, home.disk) : home.disk;
  const subgraph = await readSubgraph(new Home(disk, home.root, ground), EVERYTHING, {
    reach: 'all',
    isElsewhere: elsewhereTest(workspace, home),
    absent: isOwn ? absent : undefined,
    isReadOnly: true,
    seen,
  });
  return { ...subgraph, ground, seen };
}

/** Tells what lies in another omoospace of the workspace, which reads it itself. */
export function elsewhereTest(workspace: Workspace, home: Home) {
  return (path: string, isFolder?: boolean) =>
    workspace.homes.length > 1 &&
    (workspace.ownerOf(home, path, isFolder) ?? home).root !== home.root;
}

/** Fewer numbered files may be levels or props, each made by hand. */
const LEAST_FRAMES = 100;

/** The files that may name others, but for those that are `isKnown`. */
export function mentionersIn({ folders }: Walk, isKnown: (path: string) => boolean): string[] {
  return [...folders].flatMap(([folder, { zone, files, listing }]) => {
    if (zone === 'autosaves') return [];
    const isWork = (name: string) => isSceneFormat(name) && !CACHE_FORMATS.has(kindOf(name));
    const names = (zone === 'data' || !listing ? files.filter(isWork) : files).filter(
      (name) => !(isRead(kindOf(name)) && isKnown(childPath(folder, name))) && mayMention(name),
    );
    const frames = new Set(innerFramesOf(names.filter((name) => !isWork(name))));
    return names.filter((name) => !frames.has(name)).map((name) => childPath(folder, name));
  });
}

/** The ends of a long sequence speak for all of its frames. */
function innerFramesOf(names: readonly string[]): string[] {
  if (names.length < LEAST_FRAMES) return [];
  return groupSequences(names).sequences.flatMap(({ files }) =>
    files.length < LEAST_FRAMES ? [] : files.slice(1, -1),
  );
}

/** `Shot_Latest.blend` may be a symbolic link to a scene beside it, which answers for both. */
export function standsForNeighbour({ home, resolver }: Subgraph, path: string): boolean {
  const folder = home.fullOf(parentPath(path));
  if (!resolver.resolver.finder.listingOf(folder).links.includes(baseName(path))) return false;
  const real = realOf(home.fullOf(path));
  return real !== undefined && parentPath(real) === realOf(folder) && mayMention(baseName(real));
}
