import {
  baseName,
  compareText,
  hasPointerSize,
  OmoospaceError,
  showStep,
} from '@omoospace/core/base';
import type { Omoospace } from '@omoospace/core/model';
import { subrouteOf } from '@omoospace/core/names';
import type { PackageDeclaration } from '@omoospace/core/profile';
import type { OmoospaceConfig } from '@omoospace/core/scan';
import {
  type Loaded,
  projectFolderOf,
  readLinked,
  readLoaded,
  type Subgraph,
} from '@omoospace/graph';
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

/** The files to pack, and what their scenes load. */
interface Chosen {
  gathered: PackedFiles;
  loaded: LoadedFiles;
}

const pathsIn = ({ files }: PackedFiles) => files.map(({ path }) => path);

/** A package's items, and with `withLinks` all that their scenes load. */
export async function contentsOf(
  { config, model }: Omoospace,
  wanted: readonly RequestedPath[],
  given: ContentsOptions,
): Promise<PackageContents> {
  const { name, withLinks, as, latest } = given.declaration;
  const delivery = (as ?? latest) ? new Delivery(model) : undefined;
  const older = latest && delivery?.olderAmong(pathsIn(gatherFiles(config, wanted, given)));
  // The client's names give no routes, so a marker would say nothing.
  const isUnwanted = (path: string) =>
    Boolean(older?.has(path) || (as && subrouteOf(baseName(path)) !== undefined));
  const options = { ...given, isUnwanted };
  const items = gatherPulled(config, wanted, options);
  const named = wanted.flatMap(({ path, byName }) => (byName && !isUnwanted(path) ? path : []));
  const project = projectFolderOf(config);
  const packed = pathsIn(items);
  const chosen = withLinks
    ? await withLoaded(items, await readLoaded(project, packed, named), config, wanted, options)
    : withoutLoaded(items, await readLinked(project, packed, named));
  if (!withLinks && !as)
    return {
      ...chosen.gathered,
      faults: chosen.loaded.faults,
      rewrites: new Map(),
      variables: new Map(),
    };

  const own = chosen.gathered.files.map((file) => file.own);
  const delivered = as ? delivery?.named(own, as, name) : undefined;
  const { loaded, gathered } = delivered ? renamedAs(delivered, chosen) : chosen;
  showStep('Following the links');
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

function withoutLoaded(gathered: PackedFiles, graph: Subgraph): Chosen {
  const packed = pathsIn(gathered);
  const faults = faultsWithout(graph, packed);
  return {
    gathered,
    loaded: {
      graph,
      paths: [],
      moved: (path) => path,
      unpackable: new Set(),
      faults,
      packed: new Set(packed),
    },
  };
}

async function withLoaded(
  items: PackedFiles,
  graph: Loaded,
  config: OmoospaceConfig,
  wanted: readonly RequestedPath[],
  options: GatherOptions,
): Promise<Chosen> {
  const loaded = await pickLoaded(graph, pathsIn(items), options.boundary, options.outsideFolders);
  const inputs = loaded.paths.map((path) => ({ path, byName: true, isLoaded: true }));
  const gatherAll = () =>
    gatherPulled(config, [...wanted, ...inputs], { ...options, moved: loaded.moved });
  return { loaded, gathered: inputs.length > 0 ? asBrokenLink(gatherAll) : items };
}

function renamedAs(
  delivered: ReadonlyMap<string, DeliveredFile>,
  { gathered, loaded }: Chosen,
): Chosen {
  const moved = (path: string) => delivered.get(path)?.path ?? loaded.moved(path);
  const files = gathered.files.map((file) => ({ ...file, path: moved(file.own) }));
  return {
    loaded: { ...loaded, moved },
    gathered: {
      ...gathered,
      files: files.sort((a, b) => compareText(a.path, b.path)),
      emptyFolders: [],
    },
  };
}

function gatherPulled(
  config: OmoospaceConfig,
  wanted: readonly RequestedPath[],
  options: GatherOptions,
): PackedFiles {
  showStep('Listing the files to pack');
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
