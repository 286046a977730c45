import { baseName, compareText, hasPointerSize, OmoospaceError } from '@omoospace/core/base';
import type { Omoospace } from '@omoospace/core/model';
import { subrouteOf } from '@omoospace/core/names';
import type { PackageDeclaration } from '@omoospace/core/profile';
import type { OmoospaceConfig } from '@omoospace/core/scan';
import { ProjectFolder, readLinked, readLoaded } from '@omoospace/graph';
import { type DeliveredFile, Delivery } from './delivery';
import { type PackedFiles, type GatherOptions, gatherFiles } from './gather-files';
import { writeMissingList } from './missing-list';
import { faultsWithout, IncompletePackageError } from './package-faults';
import { type LoadedFiles, pickLoaded } from './pick-loaded';
import { makePortable, type PortableLinks } from './portable';
import { assertPulled } from './read-packed-file';
import type { RequestedPath } from './requested-paths';

export interface PackageContents extends PackedFiles, PortableLinks {
  /** The text of `MISSING.txt`, if some links will not work. */
  missingList?: string;
  /** Set for a delivery. */
  delivered?: DeliveredFile[];
}

interface ContentsOptions extends GatherOptions {
  declaration: PackageDeclaration;
  allowMissing: boolean;
}

/** A package's items, and with `withLinks` all that their scenes load. */
export async function contentsOf(
  { config, model }: Omoospace,
  wanted: readonly RequestedPath[],
  given: ContentsOptions,
): Promise<PackageContents> {
  const { name, withLinks, as, latest } = given.declaration;
  const delivery = (as ?? latest) ? new Delivery(model) : undefined;
  const pathsIn = ({ files }: PackedFiles) => files.map(({ path }) => path);
  const older = latest && delivery?.olderAmong(pathsIn(gatherFiles(config, wanted, given)));
  // The client's names give no routes, so a marker would say nothing.
  const isUnwanted = (path: string) =>
    Boolean(older?.has(path) || (as && subrouteOf(baseName(path)) !== undefined));
  const options = { ...given, isUnwanted };
  const items = gatherPulled(config, wanted, options);
  const packed = pathsIn(items);
  const named = wanted.flatMap(({ path, byName }) => (byName && !isUnwanted(path) ? path : []));
  const project = new ProjectFolder(config.disk, config.root, config);

  let loaded: LoadedFiles;
  let gathered = items;
  if (withLinks) {
    const graph = await readLoaded(project, packed, named);
    loaded = await pickLoaded(graph, packed, options.boundary, options.outsideFolders);
    const inputs = loaded.paths.map((path) => ({ path, byName: true, isLoaded: true }));
    const { moved } = loaded;
    if (inputs.length > 0)
      gathered = asBrokenLink(() =>
        gatherPulled(config, [...wanted, ...inputs], { ...options, moved }),
      );
  } else {
    const graph = await readLinked(project, packed, named);
    const faults = faultsWithout(graph, packed);
    if (!as) return { ...items, faults, rewrites: new Map(), variables: new Map() };
    loaded = {
      graph,
      paths: [],
      moved: (path) => path,
      unpackable: new Set(),
      faults,
      packed: new Set(packed),
    };
  }

  const delivered = as
    ? delivery?.named(
        gathered.files.map(({ own }) => own),
        as,
        name,
      )
    : undefined;
  if (delivered) {
    const { moved } = loaded;
    loaded = { ...loaded, moved: (path) => delivered.get(path)?.path ?? moved(path) };
    const files = gathered.files.map((file) => ({ ...file, path: loaded.moved(file.own) }));
    gathered = {
      ...gathered,
      files: files.sort((a, b) => compareText(a.path, b.path)),
      emptyFolders: [],
    };
  }
  const portable = await makePortable(loaded, gathered);
  const lacks =
    delivered && delivery
      ? [
          ...delivery.faultsAmong(gathered.files),
          ...(await delivery.staleAmong(config, [...delivered.keys()])),
        ]
      : [];
  const faults = [...loaded.faults, ...portable.faults, ...lacks];
  const [first, ...more] = (withLinks ? faults : [...portable.faults, ...lacks]).filter(
    ({ isHarmless }) => !isHarmless,
  );
  if (first && !options.allowMissing) throw new IncompletePackageError(name, [first, ...more]);
  return {
    ...gathered,
    ...portable,
    faults,
    missingList: first && writeMissingList(faults, loaded.moved),
    delivered: delivered && [...delivered.values()],
  };
}

function gatherPulled(
  config: OmoospaceConfig,
  wanted: readonly RequestedPath[],
  options: GatherOptions,
): PackedFiles {
  const gathered = gatherFiles(config, wanted, options);
  // Reading a Git LFS pointer throws. Fail now, and not after an hour of packing.
  for (const file of gathered.files) if (hasPointerSize(file.size)) assertPulled(file);
  return gathered;
}

/** The items were already gathered, so an error now is about a file that a scene loads. */
function asBrokenLink(gather: () => PackedFiles): PackedFiles {
  try {
    return gather();
  } catch (error) {
    if (!(error instanceof OmoospaceError)) throw error;
    throw new OmoospaceError('broken-link', error.problem, error.remedy);
  }
}
