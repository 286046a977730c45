import { OmoospaceError } from '@omoospace/core/base';
import { hasPointerSize } from '@omoospace/core/disk';
import type { OmoospaceConfig } from '@omoospace/core/scan';
import { type PackedFiles, type GatherOptions, gatherFiles } from './gather-files';
import { loadedIn, looseWithout, readScenes } from './linked';
import { LooseLinksError } from './loose-links';
import { writeMissingList } from './missing-list';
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
  const graph = await readScenes(config, packed, named, options.withLinks);
  if (!options.withLinks) {
    const loose = looseWithout(graph, packed);
    return { ...items, loose, rewrites: new Map(), variables: new Map() };
  }

  const loaded = await loadedIn(graph, packed, options.boundary, options.outsideFolders);
  const { paths, moved } = loaded;
  const inputs = paths.map((path) => ({ path, byName: true, isLoaded: true }));
  const gathered =
    inputs.length > 0
      ? asBrokenLink(() => gatherPulled(config, [...wanted, ...inputs], { ...options, moved }))
      : items;
  const portable = await makePortable(loaded, gathered);
  const loose = [...loaded.loose, ...portable.loose];
  const [first, ...more] = loose.filter(({ isHarmless }) => !isHarmless);
  if (first && !options.allowMissing) throw new LooseLinksError(options.name, [first, ...more]);
  return { ...gathered, ...portable, loose, missingList: first && writeMissingList(loose, moved) };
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
