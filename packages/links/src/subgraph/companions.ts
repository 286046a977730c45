import { parentPath } from '@omoospace/core/base';
import { folderOfScene, formatNamed } from '../scene/kinds';
import type { Scene } from './scenes';
import type { Subgraph } from './subgraph';

/** What a scene's program needs with it, though no link names it: baked simulations, or a project's marker. */
export function broughtBy({ home, resolver }: Subgraph, { path, format, links }: Scene): string[] {
  const { finder, places } = resolver.resolver;
  const folder = folderOfScene(path);
  const hasProject =
    formatNamed(format)?.projectMarker ?? links.some(({ stored }) => stored.search === 'project');
  const project = hasProject ? places.projectOf(parentPath(home.fullOf(path))) : undefined;
  return [
    ...(folder !== undefined && finder.at(home.fullOf(folder)) ? [folder] : []),
    ...(project ? [home.pathOf(project.marker)] : []),
  ];
}
