import { readlinkSync } from 'node:fs';
import { join, posix } from 'node:path';
import { tolerating } from '@omoospace/core/base/error';
import { parentPath } from '@omoospace/core/base/paths';
import { isAbsolute, isOutside, type Moved, slashed } from '@omoospace/links';
import type { Found } from './find-mentions';
import { pathsIn } from './inventory';

/** A symbolic link and its target, by the paths that they have before the move. */
export interface SymbolicLink {
  path: string;
  target: string;
}

/** A symbolic link holds a path as text, which does not follow when the link or its target moves. */
export function symbolicLinksBrokenBy({ links, inventory }: Found, moved: Moved): SymbolicLink[] {
  const { home } = links.graph;
  const targetNow = links.throughAliases(moved);
  return pathsIn(inventory, 'links').flatMap((path) => {
    const absolute = join(home.root, path);
    const stored = home.disk.follow(absolute) && tolerating(() => readlinkSync(absolute));
    if (!stored) return [];
    const text = slashed(stored).replace(/(?<=.)\/$/, '');
    const leadFrom = (link: string) => {
      const full = isAbsolute(text) ? text : posix.join(home.fullOf(parentPath(link)), text);
      const alias = home.aliasOf(full);
      return home.pathOf(alias ? alias.folder + full.slice(alias.lead.length) : full);
    };
    const target = leadFrom(path);
    const holds = leadFrom(moved(path)) === (isOutside(target) ? target : targetNow(target));
    return holds ? [] : { path, target: links.realPathOf(target) };
  });
}
