// A package's new version may lack a file that a scene loads from the old one.
import { join } from 'node:path';
import { childPath, isWithin, OmoospaceError } from '@omoospace/core/base';
import { stampsOf } from '@omoospace/core/disk';
import { readOmoospace } from '@omoospace/core/model';
import { CHECKSUMS_NAME } from '@omoospace/core/names';
import { type Plan, warningNotes } from '@omoospace/core/plan';
import type { OmoospaceConfig } from '@omoospace/core/scan';
import { Graph, isAutosave, isFollowed } from '@omoospace/graph';
import type { ImportResult } from './import';

/** The links that an import would break anywhere in the workspace. They stop the import unless it is forced. */
export async function breakageOf(
  { root }: OmoospaceConfig,
  { name, version, path: folder, paths = [] }: ImportResult,
  force = false,
): Promise<Pick<Plan, 'notes' | 'failure'>> {
  const kept = new Set([...paths, CHECKSUMS_NAME].map((path) => path.normalize()));
  const lost = [...stampsOf(join(root, folder))]
    .filter(([path, stats]) => !stats.isDirectory() && !kept.has(path.normalize()))
    .map(([path]) => childPath(folder, path));
  if (lost.length === 0) return { notes: [] };

  const graph = await Graph.read(await readOmoospace(root));
  const staying = new Set(paths.map((path) => childPath(folder, path)));
  const uses = [...graph.exactUsersOf(lost)].filter(
    (use) =>
      isFollowed(use) &&
      !isWithin(use.by, folder) &&
      !isAutosave(use.by) &&
      !staying.has(use.target),
  );
  const lines = [
    ...uses.map(({ by, target }) => `  ${by} names ${target}`),
    ...graph.unreadable
      .filter(({ isSearched }) => !isSearched)
      .map(({ path, message }) => `  ${path} may load one, and cannot be read: ${message}`),
  ];
  if (lines.length === 0) return { notes: [] };
  const notes = [`${name} ${version} lacks files that are in use:`, ...new Set(lines)];
  if (force) return { notes: warningNotes(notes) };
  const failure = new OmoospaceError(
    'broken-link',
    `The import ${uses[0] ? `would break a link of ${uses[0].by}` : 'may break a link'}.`,
    'Nothing was changed. Pass --force to import all the same, and then mend those scenes.',
  );
  return { notes, failure };
}
