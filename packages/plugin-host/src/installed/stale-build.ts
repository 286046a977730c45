import { statSync } from 'node:fs';
import { join } from 'node:path';
import { isWithin, parentPath } from '@omoospace/core/base';
import type { PluginFiles } from '../files/plugin-files';

const CODE = /\.[cm]?[jt]sx?$/;

/** The warning for a plugin in this folder whose source was saved after its build. */
export function staleBuild(folder: string, files: PluginFiles, main: string): string | undefined {
  if (isWithin(main, 'src')) return undefined;
  const code = [...files.keys()].filter(
    (path) => CODE.test(path) && !/\.(d|test|spec)\.\w+$/.test(path),
  );
  const isSource = (path: string) => isWithin(path, 'src') || /\.[cm]?tsx?$/.test(path);
  const timeOf = (path: string) =>
    statSync(join(folder, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  // A compiler may write only the files that have changed.
  const built = code
    .filter((path) => !isSource(path) && isWithin(path, parentPath(main)))
    .reduce((latest, path) => Math.max(latest, timeOf(path)), 0);
  const newer = code.find((path) => isSource(path) && timeOf(path) > built);
  return (
    newer && `Warning: ${newer} is newer than ${main}, which is what runs. Build the plugin again.`
  );
}
