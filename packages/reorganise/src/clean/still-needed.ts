// A scene may have started to use a file after that was trashed: the scene was open then, or
// arrived with a pull.
import { join } from 'node:path';
import { baseName, childPath, isWithin } from '@omoospace/core/base';
import { TRASH } from '@omoospace/core/disk';
import { type Omoospace, readOmoospace } from '@omoospace/core/model';
import { assertSound } from '@omoospace/core/profile';
import { folderOfScene } from '@omoospace/formats';
import { Graph, loadedBy, mayMention, readAsIfAt, type Use } from '@omoospace/graph';
import { unreadableError } from './clean-text';
import type { CleanCandidate } from './candidate';
import { CandidateIndex } from './candidate-index';
import { isOfFolder, reasonOf, usesOf } from './candidate-uses';
import { loadedFromSiblingTrash } from './sibling-trash';
import { type NeededFiles, type StampedPath, trashedIn } from './trashed';

export async function stillNeeded(
  omoospace: Omoospace,
  bins: readonly StampedPath[],
  { force, isQuick }: { force?: boolean; isQuick?: boolean },
): Promise<NeededFiles[]> {
  if (bins.length === 0) return [];
  const { config, model } = omoospace;
  const { root } = config;
  // With a broken profile, the listed files are unknown.
  assertSound([...config.file.problems, ...model.settings.problems]);
  const { binsOf, restored, listings, candidates } = trashedIn(config, bins);
  const filesAt = (path: string): string[] => {
    const { files = [], folders = [] } = listings.get(path) ?? {};
    const below = [...files, ...folders].map((name) => childPath(path, name));
    return binsOf.has(path) ? [path] : below.flatMap(filesAt);
  };
  const index = new CandidateIndex(candidates);
  const graph = await Graph.read(await readOmoospace(root, restored), {
    isQuick,
    absent: new Set(binsOf.keys()),
  });
  const toKeep = new Map<CleanCandidate, Omit<NeededFiles, 'paths'>>();
  const markKept = (some: readonly CleanCandidate[], reason: string, isGuess: boolean) => {
    for (const candidate of force && isGuess ? [] : some)
      if (!toKeep.has(candidate) || (toKeep.get(candidate)?.isGuess && !isGuess))
        toKeep.set(candidate, { reason, isGuess });
  };
  const keepForUse = (some: readonly CleanCandidate[], use: Use, isOnlyFolder = false) => {
    const isSure = use.certainty === (use.kind === 'mention' ? 'likely' : 'certain');
    if (use.certainty !== 'unlikely') markKept(some, reasonOf(use), !isSure || isOnlyFolder);
  };

  // A use of a folder that still exists may not need the files that were trashed from it.
  for (const candidate of candidates)
    for (const use of usesOf(graph, candidate))
      if (!binsOf.has(use.by)) keepForUse([candidate], use, isOfFolder(candidate, use));
  for (const { by, file } of await loadedFromSiblingTrash(graph))
    markKept(
      filesAt(file).flatMap((each) => index.containing(each)),
      `${by} loads it`,
      false,
    );
  const direct = [...graph.exactUsersOf([TRASH])].flatMap((use) =>
    (use.kind === 'link' ? use.files : [use.target])
      .filter((path) => isWithin(path, TRASH))
      .map((path) => ({ paths: [path], reason: reasonOf(use), isGuess: false })),
  );
  const works = candidates.filter(({ kind }) => kind !== 'autosaves');
  const unreadable = graph.unreadable.find(
    ({ path, isSearched }) => !isSearched || !graph.isOwn(path),
  );
  if (unreadable && !graph.isOwn(unreadable.path) && works.length > 0 && !force)
    throw unreadableError(unreadable);
  if (unreadable) markKept(works, `${unreadable.path} cannot be read, and may load it`, true);

  // Iterating a Map also visits the entries added meanwhile, so this reaches all that a kept scene loads.
  for (const { paths } of toKeep.keys())
    for (const by of paths.flatMap(filesAt).filter((each) => mayMention(baseName(each)))) {
      markKept(index.containing(folderOfScene(by) ?? ''), `${by} loads it`, false);
      for (const bin of binsOf.get(by) ?? []) {
        const absolute = join(root, bin, by);
        const scene = await readAsIfAt(by, absolute, graph.own.resolver);
        const loaded = loadedBy(scene?.links ?? []).map((file) =>
          graph.workspace.keyOf(graph.own.project, file),
        );
        markKept(
          loaded.flatMap(filesAt).flatMap((file) => index.containing(file)),
          `${by} loads it`,
          false,
        );
        const { mentions } = await graph.finder.inFile(graph.own, by, absolute, { scene });
        for (const use of mentions) keepForUse(index.containing(use.target), use);
      }
    }

  const stampsIn = new Map(bins.map(({ path, stamps }) => [path, stamps]));
  const inBins = [...toKeep].flatMap(([{ paths }, why]) =>
    [...new Set(paths.flatMap(filesAt).flatMap((file) => binsOf.get(file) ?? []))].map((bin) => ({
      paths: paths.filter((path) => stampsIn.get(bin)?.has(path)).map((path) => `${bin}/${path}`),
      ...why,
    })),
  );
  return [...inBins, ...new Map(direct.map((each) => [each.paths[0], each])).values()];
}
