import { posix } from 'node:path';
import { baseName, childPath, parentPath } from '@omoospace/core/base';
import type { Tokens } from '@omoospace/formats';
import { filledTextIn, partsOf } from '../resolve/patterns';
import type { ResolvedLink } from '../resolve/resolved';

/** Where something that had this path is after a change. Paths are from the root. */
export type PathMapper = (path: string) => string;

/**
 * A link's target after a change. Tokens stay as they are written, and the rest follows the first
 * file: if `Crab.1001.png` becomes `Eel.1001.png`, then `Crab.<UDIM>.png` becomes `Eel.<UDIM>.png`.
 */
export function movedTarget(
  link: ResolvedLink,
  tokens: Tokens | undefined,
  moved: PathMapper,
): string {
  const { target = '', files, stored } = link;
  const [file] = files;
  if (file === undefined || files.includes(target)) return moved(target);
  const folder = parentPath(target);
  const now = moved(file);
  if (now === file && !link.isInexactMatch) return target;
  const newFolder =
    folder.toLowerCase() === parentPath(file).toLowerCase() ? parentPath(now) : moved(folder);
  const [name, old, fresh] = [target, file, now].map(baseName) as [string, string, string];
  if (old === fresh && !link.isInexactMatch) return childPath(newFolder, name);

  // A rename changes the prefix that the pattern and the file have in common.
  const parts = partsOf(name, tokens);
  const first = parts.findIndex(({ kind }) => kind);
  const stem =
    first >= 0
      ? parts
          .slice(0, first)
          .map(({ text }) => text)
          .join('')
      : stored.shape === 'numbered'
        ? name.replace(/\d+\D*(\.\w+)?$/, '')
        : name;
  const rest = old.slice(stem.length);
  const oldEnd = posix.extname(old);
  const newEnd = posix.extname(fresh);
  const at = fresh
    .toLowerCase()
    .lastIndexOf(rest.slice(0, rest.length - oldEnd.length).toLowerCase() + newEnd.toLowerCase());
  if (at < 0 || rest === '') return childPath(newFolder, rest === '' ? fresh : name);
  const tail = name.slice(stem.length);
  const hasEnd = tail.toLowerCase().endsWith(oldEnd.toLowerCase());
  return childPath(
    newFolder,
    fresh.slice(0, at) + (hasEnd ? tail.slice(0, tail.length - oldEnd.length) + newEnd : tail),
  );
}

/** The files in whose names a change alters what the program fills in for a token, as it does `left` for `%V`. */
export function refilledAmong(link: ResolvedLink, tokens: Tokens | undefined, moved: PathMapper) {
  const { target = '', files } = link;
  if (!partsOf(target, tokens).some(({ kind }) => kind === 'text')) return [];
  const before = filledTextIn(target, tokens);
  const after = filledTextIn(movedTarget(link, tokens, moved), tokens);
  return files.filter(
    (file) => moved(file) !== file && ![before(file), ''].includes(after(moved(file))),
  );
}
