import { baseName, childPath, compareText } from '@omoospace/core/base';
import { type Entry, flatten, type Omoospace, pathsOf, type Subspace } from '@omoospace/core/model';
import { leftover, readFileName } from '@omoospace/core/names';
import { areaOf } from '@omoospace/core/scan';
import type { DiskUse, ReportSubspace, Share } from './data';
import type { MeasuredFolder, Measures } from './measure';
import type { OwnerOf } from './owners';

/** The totals that a folder's files are added to. */
interface FolderTotals {
  main: Share;
  type?: Share;
  isAutosave: boolean;
}

const shareOf = (name: string): Share => ({ name, bytes: 0, files: 0 });
const largestFirst = (shares: Share[]) =>
  shares.sort((a, b) => b.bytes - a.bytes || compareText(a.name, b.name));

/** Each file counts once by main folder, and a source or a content once by subspace. */
export function tallyDisk({ config, model }: Omoospace, measures: Measures, ownerOf: OwnerOf) {
  const { sources, contents, imports, references, staged } = config.places;
  const total = shareOf('All');
  const autosaves = shareOf('Autosaves');
  const other = shareOf('Other');
  const untyped = shareOf('No type');
  const stagedShare = shareOf(staged);
  const mains = new Map(
    [sources, contents, imports, references].map((path) => [path, shareOf(path || 'Sources')]),
  );
  mains.set(staged, stagedShare);
  const types = new Map(
    model.typeFolders.flatMap(({ entry, types }) =>
      types.length === 0 ? [[entry.path, shareOf(entry.name)]] : [],
    ),
  );
  const inTree = shareOf('Sources and contents');
  const beyondTree = new Map([...mains.values(), other].map((main) => [main, shareOf(main.name)]));
  const bySubspace = new Map<Subspace, ReportSubspace['bytes']>();

  const visit = ({ path, files, folders }: MeasuredFolder, above: FolderTotals) => {
    const area = areaOf(path, config);
    const totals: FolderTotals = {
      main: mains.get(path) ?? above.main,
      type: area === 'contents' ? (types.get(path) ?? above.type ?? untyped) : undefined,
      isAutosave: above.isAutosave || leftover.autosaveFolders.test(baseName(path)),
    };
    for (const [name, { bytes }] of files) {
      if (name === '.gitkeep' && bytes === 0) continue;
      // StagedData is reported as a whole, and imports are never cleaned.
      const isAutosave = area && (totals.isAutosave || readFileName(name).role === 'autosave');
      for (const share of [
        total,
        totals.main,
        totals.type,
        area ? inTree : beyondTree.get(totals.main),
        isAutosave ? autosaves : undefined,
      ]) {
        if (!share) continue;
        share.bytes += bytes;
        share.files++;
      }
      if (!area || bytes === 0) continue;
      const owner = ownerOf(childPath(path, name));
      const sums = bySubspace.get(owner) ?? [0, 0];
      sums[area === 'sources' ? 0 : 1] += bytes;
      bySubspace.set(owner, sums);
    }
    for (const folder of folders) visit(folder, totals);
  };
  visit(measures.top, { main: other, isAutosave: false });

  const present = [...mains].filter(([path]) => measures.at(path)).map(([, share]) => share);
  const ifUsed = (share: Share) => (share.bytes > 0 ? [share] : []);
  const disk: Omit<DiskUse, 'versions'> = {
    total,
    mainFolders: largestFirst([...present, ...ifUsed(other)]),
    contentTypes: largestFirst([...types.values(), ...ifUsed(untyped)]),
    inTree,
    beyondTree: largestFirst([...beyondTree.values()].flatMap(ifUsed)),
    autosaves,
    staged: stagedShare,
    unreadable: measures.unreadable,
  };
  return { disk, bySubspace };
}

/** Versions inside a content folder are not counted, since the folder is one content. */
export function tallyVersions(superseded: readonly Entry[], measures: Measures): Share {
  const paths = flatten(superseded).flatMap((entry) =>
    entry.kind === 'folder' ? [] : pathsOf(entry),
  );
  const bytes = paths.reduce((sum, path) => sum + (measures.at(path)?.bytes ?? 0), 0);
  return { name: 'Earlier versions', bytes, files: paths.length };
}
