import { childPath, compareText } from '@omoospace/core/base';
import { OWN_FOLDER } from '@omoospace/core/disk';
import type { Omoospace, Subspace } from '@omoospace/core/model';
import { areaOf } from '@omoospace/core/scan';
import type { DiskUse, ReportSubspace, Share } from './data';
import type { MeasuredFolder, Measures } from './measure';
import type { OwnerOf } from './owners';

/** The totals that a folder's files are added to. */
interface FolderTotals {
  main: Share;
  type?: Share;
}

const shareOf = (name: string): Share => ({ name, bytes: 0, files: 0 });
const largestFirst = (shares: Share[]) =>
  shares.sort((a, b) => b.bytes - a.bytes || compareText(a.name, b.name));

/** Each file counts once by main folder, and a source or a content once by subspace. */
export function tallyDisk({ config, model }: Omoospace, measures: Measures, ownerOf: OwnerOf) {
  const { sources, contents, imports, references, staged } = config.places;
  const total = shareOf('All');
  const trash = shareOf('Trash');
  const other = shareOf('Other');
  const untyped = shareOf('No type');
  const mains = new Map(
    [sources, contents, imports, references, staged].map((path) => [
      path,
      shareOf(path || 'Sources'),
    ]),
  );
  const types = new Map(
    model.typeFolders.flatMap(({ entry, types }) =>
      types.length === 0 ? [[entry.path, shareOf(entry.name)]] : [],
    ),
  );
  const inTree = shareOf('Sources and contents');
  const beyondTree = new Map(
    [...mains.values(), trash, other].map((main) => [main, shareOf(main.name)]),
  );
  const bySubspace = new Map<Subspace, ReportSubspace['bytes']>();

  const visit = ({ path, files, folders }: MeasuredFolder, above: FolderTotals) => {
    const area = areaOf(path, config);
    const totals: FolderTotals = {
      main: path === OWN_FOLDER ? trash : (mains.get(path) ?? above.main),
      type: area === 'contents' ? (types.get(path) ?? above.type ?? untyped) : undefined,
    };
    for (const [name, { bytes }] of files) {
      if (name === '.gitkeep' && bytes === 0) continue;
      for (const share of [
        total,
        totals.main,
        totals.type,
        area ? inTree : beyondTree.get(totals.main),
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
  visit(measures.top, { main: other });

  const present = [...mains].filter(([path]) => measures.at(path)).map(([, share]) => share);
  const ifUsed = (share: Share) => (share.bytes > 0 ? [share] : []);
  const disk: Omit<DiskUse, 'cleaning' | 'isCleaningExact'> = {
    total,
    mainFolders: largestFirst([...present, ...ifUsed(trash), ...ifUsed(other)]),
    contentTypes: largestFirst([...types.values(), ...ifUsed(untyped)]),
    inTree,
    beyondTree: largestFirst([...beyondTree.values()].flatMap(ifUsed)),
    unreadable: measures.unreadable,
  };
  return { disk, bySubspace };
}
