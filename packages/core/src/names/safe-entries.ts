import { OmoospaceError } from '../base/error';
import { limit } from '../base/limits';
import { fold, parentPath, plainPath } from '../base/paths';
import { whyNotPortable } from './portability';

/** An entry of an untrusted archive or folder. */
interface UntrustedEntry {
  path: string;
  kind: 'file' | 'folder' | 'other';
}

export class PackageError extends OmoospaceError {
  constructor(
    readonly label: string,
    /** What follows the package's name, such as `is encrypted`. */
    readonly detail: string,
    remedy: string,
  ) {
    super('invalid-package', `${label} ${detail}.`, remedy);
  }
}

export function badPackage(
  label: string,
  problem: string,
  remedy = 'Ask its maker for a new export.',
): OmoospaceError {
  return new PackageError(label, problem, remedy);
}

/** Refuses entries that would land outside the package's folder, or on top of each other on any system. */
export function assertSafeEntries(label: string, entries: readonly UntrustedEntry[]): void {
  const nesting = limit('nesting');
  for (const { path, kind } of entries) {
    const refuse = (problem: string) => badPackage(label, `holds ${path}, ${problem}`);
    const names = path.split('/');
    if (/^(\/|[a-z]:)/i.test(path)) throw refuse('an absolute path');
    if (names.includes('..')) throw refuse('which climbs out of the package');
    if (kind === 'other') throw refuse('which is a link or a device, and no file');
    // eslint-disable-next-line no-control-regex -- neither ZIP tools nor SHA256SUMS agree on these.
    if (/[\\\u0000-\u001f]/.test(path))
      throw refuse('whose name has a backslash or a control character');
    if (names.length > nesting.value)
      throw new OmoospaceError(
        'limit',
        `${label} nests folders over the limit of ${nesting.value} levels.`,
        `Raise ${nesting.variable} if you trust it.`,
      );
    const reason =
      process.platform === 'win32' &&
      names
        .filter((name) => name !== '.')
        .map(whyNotPortable)
        .find(Boolean);
    if (reason) throw refuse(`where a name ${reason}`);
  }
  const twins = findTwins(entries);
  if (twins) throw badPackage(label, `has two entries for one path: ${twins.join(' and ')}`);
}

/** Two paths that would collide on Windows or macOS. A folder may be listed twice. */
export function findTwins(entries: readonly UntrustedEntry[]): [string, string] | undefined {
  const taken = new Map<string, { path: string; isFolder: boolean }>();
  let lastFolder = '';
  for (const entry of entries) {
    const own = plainPath(entry.path);
    let path = own;
    let isFolder = entry.kind === 'folder';
    for (; path; [path, isFolder] = [parentPath(path), true]) {
      // Neighbours share their folder, which the previous entry has already recorded.
      if (isFolder && path === lastFolder) break;
      const folded = fold(path);
      const holder = taken.get(folded);
      if (!holder) taken.set(folded, { path, isFolder });
      else if (holder.isFolder && isFolder && holder.path === path) break;
      else return [holder.path, path];
    }
    lastFolder = parentPath(own);
  }
  return undefined;
}
