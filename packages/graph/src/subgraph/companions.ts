import { parentPath } from '@omoospace/core/base';
import { folderOfScene, formatNamed } from '@omoospace/formats';
import type { Scene } from './scenes';
import type { Subgraph } from './subgraph';

/** What a scene's program needs with it, though no link names it: baked simulations, or a project's marker. */
export function implicitFilesOf(
  { project, resolver }: Subgraph,
  { path, format, links }: Scene,
): string[] {
  const { finder, places } = resolver;
  const folder = folderOfScene(path);
  const hasProject =
    formatNamed(format)?.projectMarker ?? links.some(({ stored }) => stored.search === 'project');
  const mayaProject = hasProject ? places.projectOf(parentPath(project.fullOf(path))) : undefined;
  return [
    ...(folder !== undefined && finder.at(project.fullOf(folder)) ? [folder] : []),
    ...(mayaProject ? [project.pathOf(mayaProject.marker)] : []),
  ];
}
