import type { SceneContent } from '@omoospace/formats';
import type { ProjectFolder } from '../resolve/project-folder';
import type { CachingResolver } from '../resolve/caching-resolver';
import type { ResolvedLink } from '../resolve/resolved';
import { originalPathOf } from '../resolve/autosaves';
import { type Kept, readChangedScenes } from '../scene/read-changed';
import type { SceneIndex } from '../scene/scene-index';
import type { SceneList } from '../scene/scene-list';
import type { ResolvedScene } from './scenes';

export interface ResolveContext extends Kept {
  project: ProjectFolder;
  resolver: CachingResolver;
  index?: SceneIndex;
  /** The scenes that a placeholder stands for. */
  inCloud: ReadonlySet<string>;
  /** Whether any of the scenes may lie in a folder of autosaves. */
  mayBeCopies: boolean;
}

const IN_CLOUD = {
  kind: 'placeholder',
  message: 'it is only in the cloud. Download it to check its links.',
} as const;

/** Resolves each scene's links, from the index if its entry is valid, and else from the file. */
export async function resolveScenes(
  list: SceneList,
  context: ResolveContext,
): Promise<ResolvedScene[]> {
  const { project, resolver, index } = context;
  const resolvedScenes = new Array<ResolvedScene>(list.size);
  const cached = index?.lookUp(list);
  // Nearly all index entries prove valid, so they are resolved before the stamps are checked.
  if (cached)
    list.folders.forEach(({ start, names, first }) => {
      let shared: SceneContent | undefined;
      for (let position = first; position < first + names.length; position++) {
        const content = cached.contents[position];
        if (!content) shared = undefined;
        else if (content === shared)
          resolvedScenes[position] = resolvedScenes[position - 1] as ResolvedScene;
        else {
          const path = start + names[position - first];
          const resolvedScene = (resolvedScenes[position] = resolveScene(path, content, context));
          const isPlain = !content.flaw && (!context.mayBeCopies || originalPathOf(path) === path);
          shared = isPlain && resolver.holdsBeside(resolvedScene.links) ? content : undefined;
        }
      }
    });
  const changed = await readChangedScenes(
    list,
    (path) => project.fullOf(path),
    [index, cached],
    context,
  );
  for (const [position, content] of changed)
    resolvedScenes[position] = resolveScene(list.pathAt(position), content, context);
  return resolvedScenes;
}

function resolveScene(
  path: string,
  { format, links: stored, flaw }: SceneContent,
  { resolver, inCloud, mayBeCopies }: ResolveContext,
): ResolvedScene {
  const resolvedScene: ResolvedScene = {
    format,
    links: resolver.resolveAll(stored, path, format),
    stored,
    flaw: flaw?.kind === 'access' && inCloud.has(path) ? IN_CLOUD : flaw,
  };
  const originalPath = mayBeCopies ? originalPathOf(path) : path;
  if (originalPath === path) return resolvedScene;
  // A scene saved into `backup` with Save As has paths that are relative to that folder.
  const links = resolver.resolveAll(stored, originalPath, format);
  return foundAmong(resolvedScene.links) > foundAmong(links)
    ? resolvedScene
    : { ...resolvedScene, links, isBackupCopy: true };
}

const foundAmong = (links: readonly ResolvedLink[]) =>
  links.filter(({ files, isOwnPath }) => isOwnPath && files.length > 0).length;
