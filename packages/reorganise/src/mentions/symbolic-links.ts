import { readlinkSync } from 'node:fs';
import { join, posix } from 'node:path';
import { tolerating } from '@omoospace/core/base/error';
import { parentPath } from '@omoospace/core/base/paths';
import { type Home, isAbsolute, isOutside, type Moved, slashed } from '@omoospace/links';
import type { Found } from './find-mentions';
import { pathsIn } from './inventory';

export interface SymbolicLink {
  path: string;
  /** What it holds. */
  text: string;
  /** Where that leads, from the root. Nothing need be there. */
  target: string;
}

export function symbolicLinksIn({ links, inventory }: Found): SymbolicLink[] {
  const { home } = links.graph;
  return pathsIn(inventory, 'links').flatMap((path) => {
    const stored = tolerating(() => readlinkSync(join(home.root, path)));
    const text = stored && slashed(stored).replace(/(?<=.)\/$/, '');
    return text ? { path, text, target: targetOf(home, path, text) } : [];
  });
}

/** Its text does not follow when a symbolic link or its target moves. Each has the paths from before the move. */
export function symbolicLinksBrokenBy(found: Found, moved: Moved): SymbolicLink[] {
  const { links } = found;
  const { home } = links.graph;
  const targetNow = links.throughAliases(moved);
  const holds = ({ path, text, target }: SymbolicLink) =>
    targetOf(home, moved(path), text) === (isOutside(target) ? target : targetNow(target));
  return symbolicLinksIn(found)
    .filter((link) => !holds(link) && home.disk.follow(join(home.root, link.path)))
    .map((link) => ({ ...link, target: links.realPathOf(link.target) }));
}

function targetOf(home: Home, link: string, text: string): string {
  const full = isAbsolute(text) ? text : posix.join(home.fullOf(parentPath(link)), text);
  const alias = home.aliasOf(full);
  return home.pathOf(alias ? alias.folder + full.slice(alias.lead.length) : full);
}
