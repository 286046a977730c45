import { parentPath } from '@omoospace/core/base';
import { isAbsolute } from '@omoospace/formats';
import type { ProjectFolder } from '../resolve/project-folder';
import { isNamedAfterScene } from '../resolve/patterns';
import type { ResolvedLink } from '../resolve/resolved';
import { tokensOf } from '../resolve/resolver';
import { type PathMapper, movedTarget } from './moved-target';
import type { LinkGoalFinder } from './retarget';

const GUESSED =
  'its path may be that of another omoospace. If it is this one, add it to links.roots';

export const doubtIn = ({ place }: ResolvedLink) => (place?.by === 'guessed' ? GUESSED : undefined);

/** Keeps each link pointing to its target while files move. `unwritten` renames a render that does not exist yet. */
export function following(
  project: ProjectFolder,
  moved: PathMapper,
  unwritten: PathMapper = (path) => path,
): LinkGoalFinder {
  const movedFull = (full: string) => project.fullOf(moved(project.pathOf(full)));
  return (link, scene, format) => {
    const { target: shown = '', role, stored } = link;
    if (/^https?:/i.test(shown)) return undefined;
    const files = link.files.map(moved);
    const own = movedTarget(link, tokensOf(stored, format), moved);
    const target = role === 'output' && files.length === 0 ? unwritten(own) : own;
    const path = moved(scene.path);
    const isStill = target === shown && files.every((file, index) => file === link.files[index]);
    const isNamed = isNamedAfterScene(stored);
    const isSame = isNamed ? path === scene.path : parentPath(path) === parentPath(scene.path);
    if (isStill && isSame && stored.search !== 'project') return undefined;

    let { place } = link;
    // A relative link stays relative, even if only its absolute fallback found the file.
    if (place?.lead !== undefined && !link.isOwnPath && !isAbsolute(stored.path)) place = undefined;
    else if (place && place.by !== 'declared')
      place = { ...place, folder: movedFull(place.folder) };
    // An output that is named after its scene is meant to follow that name.
    const named = isNamed && role === 'output' && files.length === 0;
    const aimed = named ? renamedIn(target, scene.path, path) : target;
    return { target: aimed, files, place, mayStay: true, obstacle: doubtIn(link) };
  };
}

function renamedIn(target: string, from: string, to: string): string {
  const [old, fresh] = [from, to].map((path) => path.replace(/^.*\/|\.[^./]*$/g, '')) as [
    string,
    string,
  ];
  const at = target.lastIndexOf(old);
  return at < 0 ? target : target.slice(0, at) + fresh + target.slice(at + old.length);
}
