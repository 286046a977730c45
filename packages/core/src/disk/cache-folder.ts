import fs from 'node:fs';
import { join } from 'node:path';
import { OWN_FOLDER } from './change-state';

/** Holds only what can be made again. */
export const CACHE_FOLDER = `${OWN_FOLDER}/cache`;

/** It hides itself from git, whatever the repository ignores. */
export function makeCacheFolder(root: string): void {
  fs.mkdirSync(join(root, CACHE_FOLDER), { recursive: true });
  const ignored = join(root, CACHE_FOLDER, '.gitignore');
  if (!fs.existsSync(ignored)) fs.writeFileSync(ignored, '*\n');
}
