import { OmoospaceError } from '@omoospace/core/base';
import { hasPointerSize } from '@omoospace/core/disk';
import type { OmoospaceConfig } from '@omoospace/core/scan';
import { ProjectFolder, readLinked, readLoaded } from '@omoospace/links';
import { type PackedFiles, type GatherOptions, gatherFiles } from './gather-files';
import { writeMissingList } from './missing-list';
import { faultsWithout, IncompletePackageError } from './package-faults';
import { pickLoaded } from './pick-loaded';
import { makePortable, type PortableLinks } from './portable';
import { assertPulled } from './read-packed-file';
import type { RequestedPath } from './requested-paths';

export interface PackageContents extends PackedFiles, PortableLinks {
  /** The text of `MISSING.txt`, if some links will not work. */
  missingList?: string;
}

interface ContentsOptions extends GatherOptions {
  name: string;
  withLinks: boolean;
  allowMissing: boolean;
}

/** A package's items, and with `withLinks` all that their scenes load. */
export async function contentsOf(
  config: OmoospaceConfig,
  wanted: readonly RequestedPath[],
  options: ContentsOptions,
): Promise<PackageContents> {
  const items = gatherPulled(config, wanted, options);
  const packed = items.files.map(({ path }) => path);
  const named = wanted.flatMap(({ path, byName }) => (byName ? path : []));
  const project = new ProjectFolder(config.disk, config.root, config);
  if (!options.withLinks) {
    const faults = faultsWithout(await readLinked(project, packed, named), packed);
    return { ...items, faults, rewrites: new Map(), variables: new Map() };
  }

  const graph = await readLoaded(project, packed, named);
  const loaded = await pickLoaded(graph, packed, options.boundary, options.outsideFolders);
  const { paths, moved } = loaded;
  const inputs = paths.map((path) => ({ path, byName: true, isLoaded: true }));
  const gathered =
    inputs.length > 0
      ? asBrokenLink(() => gatherPulled(config, [...wanted, ...inputs], { ...options, moved }))
      : items;
  const portable = await makePortable(loaded, gathered);
  const faults = [...loaded.faults, ...portable.faults];
  const [first, ...more] = faults.filter(({ isHarmless }) => !isHarmless);
  if (first && !options.allowMissing)
    throw new IncompletePackageError(options.name, [first, ...more]);
  return {
    ...gathered,
    ...portable,
    faults,
    missingList: first && writeMissingList(faults, moved),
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
