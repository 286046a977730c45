import { baseName } from '@omoospace/core/base';
import { leftover, readFileName } from '@omoospace/core/names';

/** An autosave in a folder of its own is a copy, whose paths start from where its original lies. */
export function originalPathOf(path: string): string {
  if (!/back|auto|increm|自动/i.test(path)) return path;
  const names = path.split('/');
  const at = names.slice(0, -1).findIndex((name) => leftover.autosaveFolders.test(name));
  return at < 0 ? path : [...names.slice(0, at), baseName(path)].join('/');
}

/** Where the paths of a scene start from while it lies at `path`. */
export const basePathOf = (scene: { path: string; isBackupCopy?: boolean }, path = scene.path) =>
  scene.isBackupCopy ? originalPathOf(path) : path;

export const isAutosave = (path: string) =>
  originalPathOf(path) !== path || readFileName(baseName(path)).role === 'autosave';
