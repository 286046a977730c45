import { baseName, parentPath } from '@omoospace/core/base';
import { realPathOf } from '../resolve/project-folder';
import type { Subgraph } from '../subgraph/subgraph';
import { mayMention } from './mentioners';

/** `Shot_Latest.blend` may be a symbolic link to a scene beside it. Only that scene needs to be read. */
export function isSymlinkToSceneBeside({ project, resolver }: Subgraph, path: string): boolean {
  const folder = project.fullOf(parentPath(path));
  if (!resolver.finder.listingOf(folder).links.includes(baseName(path))) return false;
  const real = realPathOf(project.fullOf(path));
  return (
    real !== undefined && parentPath(real) === realPathOf(folder) && mayMention(baseName(real))
  );
}
