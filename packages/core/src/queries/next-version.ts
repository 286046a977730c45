import { basename, dirname, join } from 'node:path';
import { cannot, OmoospaceError, systemCode } from '../base/error';
import { baseName, parentPath, segmentsOf } from '../base/paths';
import { type Disk, namesIn } from '../disk/disk';
import { readFileName } from '../names/file-name';
import { leftover } from '../names/leftovers';
import { nextVersionName } from '../names/version-mark';
import type { Router } from './route-of-path';

/** The absolute path of a file's next free version. The file need not exist, and nothing is reserved. */
export function nextVersionOf(typed: string, router: Router): string {
  const { config, path } = router.locateWork(typed);
  assertVersionable(path);
  const file = join(config.root, path);
  const names = namesBeside(config.disk, file);
  return join(dirname(file), nextVersionName(basename(file), names));
}

/** Throws if the folder cannot be listed, since it may then hold any version. */
export function namesBeside(disk: Disk, file: string): string[] {
  try {
    return namesIn(disk.list(dirname(file)));
  } catch (error) {
    if (systemCode(error) === 'ENOENT') return [];
    throw cannot('read', dirname(file), error, 'Its versions are unknown until you mend that.');
  }
}

export function assertVersionable(path: string): void {
  const { role } = readFileName(baseName(path));
  const isAutosave =
    role === 'autosave' ||
    segmentsOf(parentPath(path)).some((name) => leftover.autosaveFolders.test(name));
  const isFixed = ['sidecar', 'fixed', 'profile'].includes(role);
  if (!isAutosave && !isFixed && !leftover.litter.test(baseName(path))) return;
  throw new OmoospaceError(
    'invalid-name',
    `${path} ${isAutosave ? 'is an autosave' : 'is found by that very name'}, so it has no versions.`,
    'Give the scene itself.',
  );
}
