import { OmoospaceError } from '@omoospace/core/base';
import { hasPointerSize } from '@omoospace/core/disk';
import type { OmoospaceConfig } from '@omoospace/core/scan';
import { type Cargo, type CargoOptions, gatherCargo } from './cargo';
import { loadedIn, looseWithout, readScenes } from './linked';
import { LooseLinksError } from './loose-links';
import { writeMissingList } from './missing-list';
import { makePortable, type Portable } from './portable';
import { assertPulled } from './read-cargo';
import type { Wanted } from './wanted';

export interface Contents extends Cargo, Portable {
  /** Its text, for a package whose links do not all hold. */
  missingList?: string;
}

interface ContentsOptions extends CargoOptions {
  name: string;
  withLinks: boolean;
  allowMissing: boolean;
}

/** A package's items, and with `withLinks` all that their scenes load. */
export async function contentsOf(
  config: OmoospaceConfig,
  wanted: readonly Wanted[],
  options: ContentsOptions,
): Promise<Contents> {
  const items = gatherPulled(config, wanted, options);
  const packed = items.files.map(({ path }) => path);
  const named = wanted.flatMap(({ path, byName }) => (byName ? path : []));
  const graph = await readScenes(config, packed, named);
  if (!options.withLinks) {
    const loose = looseWithout(graph, packed);
    return { ...items, loose, rewrites: new Map(), variables: new Map() };
  }

  const loaded = await loadedIn(graph, packed, options.boundary, options.outsideFolders);
  const { paths, moved } = loaded;
  const inputs = paths.map((path) => ({ path, byName: true, isLoaded: true }));
  const cargo =
    inputs.length > 0
      ? asBrokenLink(() => gatherPulled(config, [...wanted, ...inputs], { ...options, moved }))
      : items;
  const portable = await makePortable(loaded, cargo);
  const loose = [...loaded.loose, ...portable.loose];
  const [first, ...more] = loose.filter(({ isHarmless }) => !isHarmless);
  if (first && !options.allowMissing) throw new LooseLinksError(options.name, [first, ...more]);
  return { ...cargo, ...portable, loose, missingList: first && writeMissingList(loose, moved) };
}

function gatherPulled(
  config: OmoospaceConfig,
  wanted: readonly Wanted[],
  options: CargoOptions,
): Cargo {
  const cargo = gatherCargo(config, wanted, options);
  // Reading one throws, and it is better to hear of it now than after an hour of packing.
  for (const file of cargo.files) if (hasPointerSize(file.size)) assertPulled(file);
  return cargo;
}

/** The items were gathered before, so a refusal is now about something that a scene loads. */
function asBrokenLink(gather: () => Cargo): Cargo {
  try {
    return gather();
  } catch (error) {
    if (!(error instanceof OmoospaceError)) throw error;
    throw new OmoospaceError('broken-link', error.problem, error.remedy);
  }
}
