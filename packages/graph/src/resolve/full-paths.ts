// A full path is absolute and has `/`, whichever system it is from: `/a`, `D:/a`, `//nas/share/a`.
import { posix, sep } from 'node:path';

const TOP = /^(\/\/[^/]+(?:\/[^/]+)?|[a-z]:)?(.*)$/is;

export const fullPathOf = (native: string) => normaliseFullPath(native.split(sep).join('/'));

/** Without dots, doubled slashes or a slash at the end. The top of a POSIX system is ''. */
export function normaliseFullPath(full: string): string {
  const plain = full.replace(/^\/\/[?.]\/UNC\//i, '//').replace(/^\/\/[?.]\//, '');
  const [, top = '', rest = ''] = TOP.exec(plain) ?? [];
  const start = top.endsWith(':') ? top.toUpperCase() : top;
  return start + posix.normalize(`/${rest}`).replace(/\/$/, '');
}

export const topOf = (full: string) => TOP.exec(full)?.[1] ?? '';

/** Undefined at the top. */
export function folderOf(full: string): string | undefined {
  const slash = full.lastIndexOf('/');
  return slash < 0 || (full.startsWith('//') && full === topOf(full))
    ? undefined
    : full.slice(0, slash);
}

export const isBelow = (full: string, folder: string) =>
  full.startsWith(folder) && (full[folder.length] ?? '/') === '/';

/** The relative path from a folder, with `..`. Undefined if the two are on different drives. */
export function relativePathTo(full: string, folder: string): string | undefined {
  if (isBelow(full, folder)) return full.slice(folder.length + 1);
  const top = topOf(folder);
  if (topOf(full) !== top) return undefined;
  return posix.relative(folder.slice(top.length) || '/', full.slice(top.length) || '/');
}

export const joinFullPath = (folder: string, path: string) =>
  normaliseFullPath(`${folder}/./${path}`);
