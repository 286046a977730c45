import { basename, dirname } from 'node:path';
import { type Disk, type Listing, tryList } from './disk';

/**
 * A disk as it will be once pending changes are written, so that one generator can build on
 * another's. `pending` maps an absolute path to its new bytes, or to null for a deletion.
 */
export function overlay(disk: Disk, pending: ReadonlyMap<string, Buffer | null>): Disk {
  if (pending.size === 0) return disk;
  const added = new Map<string, Set<string>>();
  for (const [file, bytes] of pending) {
    if (!bytes) continue;
    for (let path = file; dirname(path) !== path; path = dirname(path)) {
      const names = added.get(dirname(path)) ?? new Set();
      added.set(dirname(path), names.add(path));
    }
  }
  const deleted = new Map<string, Set<string>>();
  for (const [path, bytes] of pending) {
    if (bytes) continue;
    deleted.set(
      dirname(path),
      (deleted.get(dirname(path)) ?? new Set<string>()).add(basename(path)),
    );
  }

  return {
    list(path): Listing {
      const additions = added.get(path);
      const listed = additions ? tryList(disk, path) : disk.list(path);
      const kept = (names: string[] = []) => names.filter((name) => !deleted.get(path)?.has(name));
      const files = new Set(kept(listed?.files));
      const folders = new Set(kept(listed?.folders));
      const links = new Set(kept(listed?.links));
      for (const addition of additions ?? []) {
        const name = basename(addition);
        if (!links.has(name)) (added.has(addition) ? folders : files).add(name);
      }
      return { files: [...files].sort(), folders: [...folders].sort(), links: [...links] };
    },
    read: (path, maxBytes) => pending.get(path) ?? disk.read(path, maxBytes),
    follow(path) {
      if (added.has(path)) return 'folder';
      if (pending.has(path)) return pending.get(path) ? 'file' : undefined;
      return disk.follow(path);
    },
  };
}
