import { isAbsolute, posix, relative, sep } from 'node:path';

// A path in the model is relative to the omoospace and uses `/`. The omoospace itself is ''.

export function childPath(folder: string, name: string): string {
  return folder && name ? `${folder}/${name}` : folder || name;
}

export function parentPath(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('/')));
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

export function segmentsOf(path: string): string[] {
  return path ? path.split('/') : [];
}

export function isWithin(path: string, folder: string): boolean {
  return folder === '' || (path.startsWith(folder) && (path[folder.length] ?? '/') === '/');
}

/** The path from `folder` to something within it. */
export function pathWithin(path: string, folder: string): string {
  return folder ? path.slice(folder.length + 1) : path;
}

/** A path as typed on any system, in model form. Undefined if it is absolute or climbs out. */
export function confinedPath(typed: string, from = ''): string | undefined {
  const slashed = typed.trim().replaceAll('\\', '/');
  if (/^(\/|~\/|[a-z]:\/)/i.test(slashed)) return undefined;
  const path = posix.join('.', from, slashed).replace(/\/$/, '');
  if (path === '..' || path.startsWith('../')) return undefined;
  return path === '.' ? '' : path;
}

/** A path of this system in model form. Undefined if it is outside `root`. */
export function pathFrom(root: string, absolute: string): string | undefined {
  const path = relative(root, absolute);
  const outside = path === '..' || path.startsWith(`..${sep}`) || isAbsolute(path);
  return outside ? undefined : path.split(sep).join('/');
}

/** A path from the command line, where a shell or a file manager may have made it absolute. */
export function typedPath(typed: string, root: string, from = ''): string | undefined {
  return isAbsolute(typed) ? pathFrom(root, typed) : confinedPath(typed, from);
}

/** Folds case and Unicode form. Names that fold alike collide on a default Windows or macOS disk. */
export function fold(name: string): string {
  return (/[^ -~]/.test(name) ? name.normalize('NFC') : name).toLowerCase();
}

/** By code unit, so that the order does not depend on the machine's locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Drops the empty and `.` segments that some archivers write: `./a//b` becomes `a/b`. */
export function plainPath(path: string): string {
  if (!/(^|\/)\.?(\/|$)/.test(path)) return path;
  return path
    .split('/')
    .filter((name) => name && name !== '.')
    .join('/');
}

/** Binary search: the index of the first of the sorted `names` that is not less than `name`. */
export function lowerBound(names: readonly string[], name: string): number {
  let low = 0;
  let high = names.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((names[middle] as string) < name) low = middle + 1;
    else high = middle;
  }
  return low;
}
