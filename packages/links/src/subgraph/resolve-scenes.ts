import type { Stats } from 'node:fs';
import type { ProjectFolder } from '../resolve/project-folder';
import type { CachingResolver } from '../resolve/caching-resolver';
import type { Resolved } from '../resolve/resolved';
import { originalPathOf } from '../resolve/autosaves';
import type { Content } from '../scene/index-file';
import { newsAmong } from '../scene/readings';
import type { SceneIndex } from '../scene/scene-index';
import type { SceneList } from '../scene/scene-list';
import type { ResolvedScene } from './scenes';

export interface Sources {
  project: ProjectFolder;
  resolver: CachingResolver;
  index?: SceneIndex;
  /** Gets each scene's size and time from before it was read. */
  seen?: Map<string, Stats>;
  /** The scenes that a placeholder stands for. */
  inCloud: ReadonlySet<string>;
  /** Whether any of the scenes may lie in a folder of autosaves. */
  mayBeCopies: boolean;
}

const IN_CLOUD = {
  kind: 'placeholder',
  message: 'it is only in the cloud. Download it to check its links.',
} as const;

/** What each scene holds, from the index where that is still true, and else from its file. */
export async function resolveScenes(list: SceneList, sources: Sources): Promise<ResolvedScene[]> {
  const { project, resolver, index, seen } = sources;
  const resolvedScenes = new Array<ResolvedScene>(list.size);
  const recalled = index?.recall(list);
  // Nearly all that the index recalls will prove true, so this need not wait for the stamps.
  if (recalled)
    list.folders.forEach(({ start, names, first }) => {
      let shared: Content | undefined;
      for (let place = first; place < first + names.length; place++) {
        const content = recalled.contents[place];
        if (!content) shared = undefined;
        else if (content === shared)
          resolvedScenes[place] = resolvedScenes[place - 1] as ResolvedScene;
        else {
          const path = start + names[place - first];
          const resolvedScene = (resolvedScenes[place] = resolveScene(path, content, sources));
          const isPlain = !content.flaw && (!sources.mayBeCopies || originalPathOf(path) === path);
          shared = isPlain && resolver.holdsBeside(resolvedScene.links) ? content : undefined;
        }
      }
    });
  const news = await newsAmong(list, (path) => project.fullOf(path), [index, recalled], seen);
  for (const [place, content] of news)
    resolvedScenes[place] = resolveScene(list.pathAt(place), content, sources);
  return resolvedScenes;
}

function resolveScene(
  path: string,
  { format, links: stored, flaw }: Content,
  { resolver, inCloud, mayBeCopies }: Sources,
): ResolvedScene {
  const resolvedScene: ResolvedScene = {
    format,
    links: resolver.resolveAll(stored, path, format),
    stored,
    flaw: flaw?.kind === 'access' && inCloud.has(path) ? IN_CLOUD : flaw,
  };
  const standing = mayBeCopies ? originalPathOf(path) : path;
  if (standing === path) return resolvedScene;
  // A Save As into `backup` has paths that hold where it lies.
  const links = resolver.resolveAll(stored, standing, format);
  return foundAmong(resolvedScene.links) > foundAmong(links)
    ? resolvedScene
    : { ...resolvedScene, links, isBackupCopy: true };
}

const foundAmong = (links: readonly Resolved[]) =>
  links.filter(({ files, isOwnPath }) => isOwnPath && files.length > 0).length;
