// Where links should lead that no move of ours is carrying.
import { posix } from 'node:path';
import { fold, parentPath, segmentsOf } from '@omoospace/core/base/paths';
import { bareOf, isAbsolute, isOutside, slashed } from '../format/format';
import type { Graph } from '../graph/graph';
import { folderOf, isBelow, tidy } from '../resolve/full-paths';
import { isByAbsolutePath, type Resolved, tokensOf } from '../resolve/resolver';
import { standingFor } from '../resolve/standing';
import type { Examined } from '../rules/rule';
import { doubtIn } from './following';
import { movedTarget } from './moved-target';
import type { Aiming } from './retarget';

/** A way to start that is the link's own, and not that of something it fell back on. */
const ownPlaceOf = ({ place, isOwnPath }: Resolved) => (isOwnPath ? place : undefined);

/** Mends a link where exactly one file fits, or where only its letter case is wrong. */
export function byFit({ graph, fitting }: Examined): Aiming {
  const { home, resolver } = graph;
  const isAnothers = anothersIn(graph);
  return (link, scene, format) => {
    const { role, state, target = '', files, stored } = link;
    if (
      link.isMiscased ||
      (files.length > 0 &&
        !link.isOwnPath &&
        !isAbsolute(stored.path) &&
        link.place?.lead !== undefined)
    ) {
      const spelt = movedTarget(link, tokensOf(stored, format), (path) => path);
      return {
        target: spelt,
        files,
        place: ownPlaceOf(link),
        mayStay: false,
        obstacle: doubtIn(link),
      };
    }
    if (role === 'output') {
      // After a move by hand, `../Contents/Renders` has too few `..` or too many.
      const [, tail = '', main = ''] =
        /^(?:\.\/)?(?:\.\.\/)+(([^/]+)\/.*)$/.exec(stored.path) ?? [];
      const isMeant =
        state === 'outside' && resolver.resolver.finder.at(folderOf(home.fullOf(target)) ?? '');
      const isAstray = home.isMainFolder(main) && !isMeant && bareOf(tail) !== target;
      return isAstray ? { target: bareOf(tail), files: [], mayStay: false } : undefined;
    }
    const isLost =
      state === 'missing' &&
      files.length === 0 &&
      !(link.isForeign && isAbsolute(stored.path) && isOutside(target));
    const [only, rival] = isLost ? fitting(link, scene) : [];
    if (only === undefined || rival !== undefined || only === standingFor(scene)) return undefined;
    if (isAnothers(only, link)) return undefined;
    return { target: only, files: [], place: ownPlaceOf(link), mayStay: false };
  };
}

/**
 * A table's `diffuse.png` is not the one that the chair misses, and SH0020's frames are not those of
 * SH0010. A file in a folder of another name is another's if a scene uses it there, or if only a number differs.
 */
function anothersIn({ scenes }: Graph): (path: string, link: Resolved) => boolean {
  const used = new Set(
    scenes
      .all()
      .flatMap(({ links }) =>
        links.flatMap(({ files, target = '' }) => (files.length > 0 ? [target, ...files] : [])),
      ),
  );
  const foldersOf = (path: string) =>
    segmentsOf(fold(parentPath(path))).filter((name) => !/^\.\.?$/.test(name));
  const outlineOf = (names: string[]) => names.join('/').replace(/\d+/g, '#');
  return (path, { stored }) => {
    const named = foldersOf(stored.path);
    const own = foldersOf(path).slice(-named.length);
    if (named.length === 0 || named.join() === own.join()) return false;
    return (used.has(path) && named.at(-1) !== own.at(-1)) || outlineOf(named) === outlineOf(own);
  };
}

/** Turns an absolute path to something in the omoospace into a relative one. */
export const madeRelative: Aiming = (link) => {
  const { role, state, target = '', files } = link;
  const isInside =
    state !== 'outside' && !isOutside(target) && (role === 'output' || files.length > 0);
  if (!isInside || !isByAbsolutePath(link)) return undefined;
  return { target, files, mayStay: false, obstacle: doubtIn(link) };
};

/** `from` is the start of a link as stored, or of its target. `to` is absolute, from the scene with `./`, or from the root. */
export function byPrefix({ graph: { home } }: Examined, from: string, to: string): Aiming {
  const plain = (text: string) => bareOf(slashed(text.replace(/^\/\/(?=\.)/, '')));
  const after = (path: string, start: string) =>
    isBelow(fold(bareOf(path)), fold(start.replace(/\/$/, '')))
      ? bareOf(path).slice(start.replace(/\/$/, '').length)
      : undefined;
  return (link, scene) => {
    const { raw, target = '', stored } = link;
    // In Blender `//` is the scene's folder, and elsewhere a server.
    const isOfScene = (text: string) =>
      /^\.\.?([/\\]|$)/.test(text) || (scene.format === 'blend' && text.startsWith('//'));
    const spelt = after(slashed(raw), slashed(from)) ?? after(stored.path, plain(from));
    const rest = spelt ?? after(target, plain(from));
    if (rest === undefined) return undefined;
    const start = slashed(to).replace(/\/$/, '');
    if (!isOfScene(to) && (isAbsolute(start) || start === '')) {
      const full = tidy(start + rest);
      return { target: home.pathOf(full), files: [], mayStay: false, path: start + rest };
    }
    const folder = isOfScene(to) ? posix.dirname(standingFor(scene)) : '';
    const place =
      link.state === 'outside' || link.place?.by === 'absolute' ? undefined : ownPlaceOf(link);
    return { target: posix.join(folder, `./${start}`, rest), files: [], place, mayStay: false };
  };
}
