import { join } from 'node:path';
import { baseName, childPath, fold, groupBy, parentPath } from '@omoospace/core/base';
import { tryList } from '@omoospace/core/disk';
import { everyEntry, type Omoospace, pathsOf } from '@omoospace/core/model';
import { nameInCloud, readFileName, splitExtension } from '@omoospace/core/names';
import { areaOf, exclusionIn, foldersIn, Units } from '@omoospace/core/scan';
import { originalPathOf } from '@omoospace/graph';
import { toolFilesIn } from '../plan/followers';
import type { CleanCandidate, StatCache } from './candidate';

/** Suffixes that programs add to copies in their backup folders, as [path pattern, suffix pattern]. */
const COUNTERS: [RegExp, RegExp][] = [
  [/\.m[ab]$/i, /\.\d{4}$/],
  [/\/adobe [^/]+\/[^/]+\.prproj$/i, /(--[\da-f-]{36})?-[\d_-]+$/i],
  [/\.rpp-bak$/i, /-\d{4}-\d\d-\d\d_\d+$/],
];
/** Blender adds the id of its process. */
const PROCESS_ID: [RegExp, RegExp] = [/_autosave\.blend$/i, /_[1-9]\d*$/];

/** Every autosave among the sources and contents. An autosave's successor is its scene. */
export function autosavesIn(
  { config, model }: Omoospace,
  withCompanions: (paths: readonly string[]) => string[],
  statCache: StatCache,
): CleanCandidate[] {
  const units = new Units(config, model.settings);
  const isExcluded = exclusionIn(config);
  const beside = everyEntry(model)
    .filter(({ role, unit }) => role === 'autosave' && !unit)
    .flatMap(pathsOf);
  const inFolders = foldersIn(model.top)
    .filter(({ path, state }) => state === 'listed' && areaOf(path, config))
    .flatMap(({ path }) => toolFilesIn(config, path))
    .flatMap((entry) => [entry, ...entry.children].map(({ path }) => path))
    .filter((path) => originalPathOf(path) !== path && !units.hold(path))
    .filter((path) => areaOf(path, config) !== 'sources' || !isExcluded?.(path, false));

  const folders = new Map<string, Map<string, string[]>>();
  /** Ignores case. If the autosave has lost its extension, scenes of any format match. */
  const scenesNamed = (folder: string, stem: string, extension: string) => {
    let byStem = folders.get(folder);
    if (!byStem) {
      const { files = [], links = [] } = tryList(config.disk, join(config.root, folder)) ?? {};
      byStem = groupBy([...files, ...links], (name) => fold(splitExtension(name)[0]));
      folders.set(folder, byStem);
    }
    return (byStem.get(fold(stem)) ?? [])
      .filter((name) => !extension || fold(name) === fold(stem + extension))
      .filter((name) => readFileName(name).role !== 'autosave')
      .map((name) => childPath(folder, name));
  };

  return [...beside, ...inFolders].flatMap((path): CleanCandidate | [] => {
    const name = baseName(path);
    const originalPath = originalPathOf(path);
    const { stem, extension, role } = readFileName(name);
    const [, counter] = [...COUNTERS, PROCESS_ID].find(([form]) => form.test(path)) ?? [];
    const uncounted = counter ? stem.replace(counter, '') : stem;
    // People put their own copies into `backup` too.
    const isAutosave = role === 'autosave' || uncounted !== stem;
    if (!isAutosave || nameInCloud(name) || !statCache.of(path).get('')?.isFile()) return [];

    const own = role === 'autosave' ? scenesNamed(parentPath(originalPath), stem, extension) : [];
    const successors =
      own.length > 0 ? own : scenesNamed(parentPath(originalPath), uncounted, extension);
    const olderScene = successors.find(
      (scene) => statCache.savedAt([path]) > statCache.savedAt([scene]),
    );
    const keepReason =
      successors.length === 0
        ? 'its scene is gone, so it may be the last copy'
        : olderScene && `it is newer than ${baseName(olderScene)}`;
    return {
      kind: 'autosaves',
      label: path,
      paths: withCompanions([path]),
      successors,
      keepReason,
    };
  });
}
