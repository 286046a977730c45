import { lstatSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { cannot } from '../base/error';
import { childPath } from '../base/paths';
import { counterFor } from '../base/progress-line';
import { chunksOf } from './bytes';
import type { PackageSource, SourceEntry } from './package-source';

const REMEDY = 'Restore it or its permissions.';

/** Links are listed and never followed. */
export function openFolder(
  root: string,
  spell = (name: string) => name.normalize(),
): PackageSource {
  const entries: SourceEntry[] = [];
  const countOne = counterFor('Listing files');
  const visit = (absolute: string, path: string) => {
    try {
      countOne();
      const stats = lstatSync(absolute);
      const kind = !path || stats.isDirectory() ? 'folder' : stats.isFile() ? 'file' : 'other';
      if (path)
        entries.push({
          path,
          kind,
          size: kind === 'file' ? stats.size : 0,
          mode: stats.mode,
          read: () => read(absolute),
        });
      if (kind !== 'folder' || /(^|\/)\.git$/.test(path)) return;
      for (const name of readdirSync(absolute).sort())
        visit(join(absolute, name), childPath(path, spell(name)));
    } catch (error) {
      throw cannot('read', absolute, error, REMEDY);
    }
  };
  visit(root, '');
  return { entries, close: () => undefined };
}

function* read(absolute: string): Generator<Buffer> {
  try {
    yield* chunksOf(absolute);
  } catch (error) {
    throw cannot('read', absolute, error, REMEDY);
  }
}
