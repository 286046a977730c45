import { childPath } from '@omoospace/core/base';
import type { BriefStats } from '@omoospace/core/disk';
import { CACHE_FORMATS, groupSequences } from '@omoospace/core/names';
import type { OmoospaceConfig } from '@omoospace/core/scan';
import { kindOf, mayBeRead } from '@omoospace/formats';
import { ProjectFolder } from '../resolve/project-folder';
import type { Excerpts } from '../scene/excerpts';
import type { SceneIndex } from '../scene/scene-index';
import { isSceneFormat, mayMention } from '../search/mentioners';
import { EVERYTHING, readSubgraph, type Subgraph } from '../subgraph/subgraph';
import type { Walk } from '../subgraph/walk';
import { Workspace } from './workspace';

/** One omoospace of the graph, with every scene in it. Its paths start from its own root. */
export interface Member extends Subgraph {
  config: OmoospaceConfig;
  /** Each scene's size and time from before it was read. */
  seen: ReadonlyMap<string, BriefStats>;
  excerpts?: Excerpts;
}

export interface MemberOptions {
  /** Files that the own omoospace's disk only pretends to have. */
  absent?: ReadonlySet<string>;
  /** The own omoospace's, if the caller has opened it already. */
  index?: SceneIndex;
  /** For a plan that may rewrite scenes. */
  excerpts?: Excerpts;
}

export async function readMember(
  workspace: Workspace,
  project: ProjectFolder,
  { absent, index, excerpts }: MemberOptions = {},
): Promise<Member> {
  const config = project.config as OmoospaceConfig;
  const seen = new Map<string, BriefStats>();
  const isOwn = project === workspace.own;
  const disk = absent ? workspace.diskOf(project, project.disk) : project.disk;
  const subgraph = await readSubgraph(new ProjectFolder(disk, project.root, config), EVERYTHING, {
    reach: 'all',
    isElsewhere: elsewhereTest(workspace, project),
    absent: isOwn ? absent : undefined,
    index: isOwn ? index : undefined,
    isReadOnly: true,
    seen,
    excerpts,
  });
  return { ...subgraph, config, seen, excerpts };
}

/** Returns a test for paths in another omoospace of the workspace, which is read separately. */
export function elsewhereTest(workspace: Workspace, project: ProjectFolder) {
  return (path: string, isFolder?: boolean) =>
    workspace.projects.length > 1 &&
    (workspace.ownerOf(project, path, isFolder) ?? project).root !== project.root;
}

/** Fewer numbered files may be levels or props, each made by hand. */
const MIN_FRAMES = 100;

/** The files that may name other files, except the scenes that are `isKnown`. */
export function mentionersIn({ folders }: Walk, isKnown: (path: string) => boolean): string[] {
  return [...folders].flatMap(([folder, { zone, files, listing }]) => {
    if (zone === 'autosaves') return [];
    const isWork = (name: string) => isSceneFormat(name) && !CACHE_FORMATS.has(kindOf(name));
    const names = (zone === 'data' || !listing ? files.filter(isWork) : files).filter(
      (name) => !(mayBeRead(kindOf(name)) && isKnown(childPath(folder, name))) && mayMention(name),
    );
    const frames = new Set(innerFramesOf(names.filter((name) => !isWork(name))));
    return names.filter((name) => !frames.has(name)).map((name) => childPath(folder, name));
  });
}

/** Only the first and last frame of a long sequence are searched. */
function innerFramesOf(names: readonly string[]): string[] {
  if (names.length < MIN_FRAMES) return [];
  return groupSequences(names).sequences.flatMap(({ files }) =>
    files.length < MIN_FRAMES ? [] : files.slice(1, -1),
  );
}
