// `relink --from --to`: the user says where the files are.
import { posix } from 'node:path';
import { fold, parentPath } from '@omoospace/core/base';
import { bareOf, isAbsolute, isOutside, slashed } from '@omoospace/formats';
import type { ResolvedLink } from '../resolve/resolved';
import type { Subgraph } from '../subgraph/subgraph';
import type { Scene } from '../subgraph/scenes';
import { isBelow, normaliseFullPath } from '../resolve/full-paths';
import type { ProjectFolder } from '../resolve/project-folder';
import { isByAbsolutePath } from '../resolve/resolver';
import { basePathOf } from '../resolve/autosaves';
import { ownPlaceOf } from './mending';
import type { LinkGoalFinder } from './retarget';

/** `from` is the start of a link as stored, or of its target. `to` is absolute, or from the root. */
export function byPrefix(
  { project, resolver }: Subgraph,
  from: string,
  to: string,
): LinkGoalFinder {
  return (link, scene) => {
    const rest = restAfter(from, link, project);
    if (rest === undefined) return undefined;
    const start = startOf(to, scene, project);
    const target = start === '.' ? rest.slice(1) || '.' : start + rest;
    // An output need not exist yet, so only its folder can reveal a typo.
    const folder = rest || link.stored.shape === 'folder' ? start : parentPath(start);
    const isMisplaced =
      link.role === 'output' && !resolver.finder.at(project.fullOf(folder === '.' ? '' : folder));
    const obstacle = isMisplaced ? `${folder} is not there` : undefined;
    const isTyped = isAbsolute(slashed(to)) && !isFromScene(to, scene);
    if (isTyped && (isOutside(start) || isByAbsolutePath(link)))
      return {
        target,
        files: [],
        mayStay: false,
        obstacle,
        path: normaliseFullPath(slashed(to) + rest),
      };
    const isPortable = link.state !== 'outside' && link.place?.by !== 'absolute';
    return {
      target,
      files: [],
      mayStay: false,
      obstacle,
      place: isPortable ? ownPlaceOf(link) : undefined,
    };
  };
}

/** In Blender `//` is the scene's folder, and elsewhere a server. */
const isFromScene = (text: string, { format }: Scene) =>
  format === 'blend' && text.startsWith('//');

/** From the root. */
function startOf(to: string, scene: Scene, project: ProjectFolder): string {
  const path = slashed(to);
  if (isFromScene(to, scene))
    return bareOf(posix.join(posix.dirname(basePathOf(scene)), path.slice(2)));
  const full = project.declared(path);
  const alias = project.declaredRootOf(full) ?? project.aliasOf(full);
  return project.pathOf(alias ? alias.folder + full.slice(alias.lead.length) : full) || '.';
}

/** What follows `from` in a link, with its slash. Undefined if the link does not start so. */
function restAfter(
  from: string,
  { raw, target = '', stored }: ResolvedLink,
  project: ProjectFolder,
) {
  const after = (path: string, start: string) => {
    const names = bareOf(path).split('/');
    const lead = start.replace(/\/$/, '');
    const count = lead.split('/').length;
    return isBelow(fold(bareOf(path)), fold(lead))
      ? ['', ...names.slice(count)].join('/')
      : undefined;
  };
  const plain = bareOf(slashed(from.replace(/^\/\/(?=\.)/, '')));
  return (
    after(slashed(raw), slashed(from)) ??
    after(stored.path, plain) ??
    after(project.fullOf(target), project.declared(plain))
  );
}
