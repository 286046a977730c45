import { childPath, fold, parentPath } from '@omoospace/core/base';
import type { Layout } from '@omoospace/core/layout';
import type { Entry } from '@omoospace/core/model';
import {
  extendRoute,
  firstDigits,
  isProfileName,
  isSameRoute,
  isSkippedFolder,
  leftover,
  readFileName,
  type Route,
  subrouteOf,
  VOID,
  whyNotPortable,
  withoutVoid,
  withParts,
} from '@omoospace/core/names';
import type { Draft, Move } from '@omoospace/journal';

/**
 * The moves that rename an entry. For a sequence, `name` is the first frame's, and each frame keeps
 * its digits.
 */
export function movesOf({ path, sequence }: Entry, name: string, folder?: string): Move[] {
  if (!sequence) return [{ from: path, name, folder }];
  const { prefix, suffix, extension, files } = sequence;
  const digits = firstDigits(sequence);
  const ending = suffix + extension;
  const at = name.endsWith(digits + ending)
    ? name.length - digits.length - ending.length
    : name.lastIndexOf(digits);
  const before = name.slice(0, at);
  const after = name.slice(at + digits.length);
  const parent = parentPath(path);
  return files.map((file) => ({
    from: childPath(parent, file),
    name: before + file.slice(prefix.length, file.length - ending.length) + after,
    folder,
  }));
}

/**
 * A name that gives the entry `route` in a folder whose route is `within`. A name's parts are
 * always the end of its route, so only their number can vary. `length` is tried first.
 */
export function nameOnRoute(
  entry: Entry,
  { within, route, length }: { within: Route; route: Route; length: number },
  layout: Layout,
): string | undefined {
  const named = withoutVoid(route, layout);
  const isVoid = named.length < route.length;
  const voidAt = layout.hoistsVoid ? entry.parts.indexOf(VOID) : -1;
  const first = Math.min(length, named.length);
  for (let tried = 0; tried <= named.length; tried++) {
    const parts = named.slice(named.length - ((first + tried) % (named.length + 1)));
    if (isVoid && (voidAt >= 0 || within[0] !== VOID)) parts.splice(Math.max(voidAt, 0), 0, VOID);
    if (!isSameRoute(extendRoute(within, parts, layout), route)) continue;
    if (isSameRoute(parts, entry.parts)) return entry.name;
    const name = parts.length > 0 && withParts(entry, parts, layout.style);
    if (name && keepsItsRole(entry, name)) return name;
  }
  return undefined;
}

/**
 * False if the new name has a special meaning. `Heart_Aux.blend`, `Heart_Backups` and
 * `Heart_Subspace.yml` cannot lose their prefix.
 */
function keepsItsRole(entry: Entry, name: string): boolean {
  const isSpecial = (each: string) =>
    Boolean(whyNotPortable(each)) ||
    isProfileName(each) ||
    subrouteOf(each) !== undefined ||
    (entry.kind === 'folder' ? isSkippedFolder(each) : leftover.litter.test(each)) ||
    (leftover.fixedNames.test(each) && readFileName(each).role === 'fixed');
  return !isSpecial(name) || isSpecial(entry.name);
}

/** The path that one of these moves would collide with, if any. */
export function obstacleTo(draft: Draft, moves: readonly Move[]): string | undefined {
  const leaving = new Set(moves.map(({ from }) => from));
  const arriving = new Set<string>();
  for (const { from, name, folder = parentPath(from) } of moves) {
    const to = childPath(folder, name);
    const obstacle = arriving.has(fold(to)) ? to : draft.obstacleTo(to, leaving);
    if (obstacle) return obstacle;
    arriving.add(fold(to));
  }
  return undefined;
}
