import { basename, join, resolve } from 'node:path';
import {
  cannot,
  childPath,
  fold,
  OmoospaceError,
  type ProgressOptions,
  suggestChoice,
  suggestCommand,
  systemCode,
  tallyFor,
} from '@omoospace/core/base';
import { abandonedIn, findUp, isTaken, type Listing, realDisk } from '@omoospace/core/disk';
import { CHECKSUMS_NAME, MANIFEST_NAME, PackageError } from '@omoospace/core/names';
import { omoospacesIn, type NewerPackage, newerPackageThan } from '@omoospace/core/queries';
import {
  assertLayoutKnown,
  findRoot,
  type OmoospaceConfig,
  readConfig,
} from '@omoospace/core/scan';
import { compareFiles, type Difference } from '../package/compare';
import { withPackage } from '../package/open-package';
import { readReceipts, type Receipt } from '../package/receipts';
import { isPackageFolder } from './package-folder';

export interface VerifiedPackage {
  /** Absolute. */
  path: string;
  name?: string;
  version?: string;
  passed: boolean;
  /** How many files its checksums list. */
  files: number;
  differences: Difference[];
  /** Why its files could not be compared, with the remedy. */
  failure?: string;
  /** Set where another omoospace of the workspace declares a later version. */
  newer?: NewerPackage;
  /** Set where its folder is also an omoospace, as an unzipped archive of a whole project is. */
  isOmoospace?: boolean;
}

export interface VerifyOptions extends ProgressOptions {
  /** One of an omoospace's imports, by its folder's name. */
  package?: string;
  encoding?: string;
}

/**
 * Verifies the ZIP or the folder of a package, and the imports of the omoospace at `path`.
 * An unzipped archive of a whole project is both.
 */
export async function verifyPackages(
  path: string,
  options: VerifyOptions = {},
): Promise<VerifiedPackage[]> {
  const absolute = resolve(path);
  const kind = realDisk.follow(absolute);
  const root = findRoot(realDisk, absolute);
  const config = root === undefined ? undefined : readConfig(realDisk, root);
  const isImports = config && absolute === join(config.root, config.places.imports);
  const isPackage =
    kind === 'file' || (kind === 'folder' && !isImports && isPackageFolder(absolute));
  const isWhole = config && (isImports || absolute === root);
  if (!isPackage && !isWhole) {
    const problem = kind ? `${path} is no package and no omoospace.` : `${path} does not exist.`;
    throw new OmoospaceError(
      'not-found',
      problem,
      `Give a ZIP, a folder with a ${MANIFEST_NAME}, or the root of an omoospace.`,
    );
  }

  const isOnlyImport = isWhole && options.package !== undefined;
  const own = isPackage && !isOnlyImport ? [await verifyOne(absolute, options)] : [];
  // A damaged profile does not say where the imports are. It is reported as a changed file of the archive.
  const hasImports = isWhole && (own.length === 0 || config.file.document);
  const results = [
    ...own.map((result) => (absolute === root ? { ...result, isOmoospace: true } : result)),
    ...(hasImports ? await verifyImports(config, options) : []),
  ];
  const workspace =
    config && results.length > 0 ? findUp(realDisk, config.root, 'nx.json') : undefined;
  const siblings = workspace
    ? omoospacesIn(realDisk, workspace).filter((each) => each.root !== root)
    : [];
  return results.map((result) => ({
    ...result,
    newer: newerPackageThan(result, siblings, workspace ?? '', root ?? ''),
  }));
}

async function verifyImports(
  config: OmoospaceConfig,
  options: VerifyOptions,
): Promise<VerifiedPackage[]> {
  assertLayoutKnown(config);
  const imports = join(config.root, config.places.imports);
  const cutOff = abandonedIn(imports).filter(
    ({ purpose, target }) => purpose === 'old' && !isTaken(target),
  );
  const receipts = readReceipts(config.root);
  const { folders, links } = listingOf(imports);
  // A symbolic link is a library, unless it has replaced an imported package.
  const moved = links.filter(
    (name) =>
      receipts.some(({ folder }) => fold(folder) === fold(name)) &&
      realDisk.follow(join(imports, name)) === 'folder',
  );
  const present = [...folders, ...moved].filter(
    (name) => !name.startsWith('.') && isPackageFolder(join(imports, name)),
  );
  const explained = [...present, ...cutOff.map(({ target }) => basename(target))];
  const lost = receipts.filter(
    ({ folder }) => !explained.some((name) => fold(name) === fold(folder)),
  );
  const names = [...present, ...lost.map(({ folder }) => folder)];
  const wanted = options.package;
  const chosen = names.filter((name) => wanted === undefined || fold(name) === fold(wanted));
  if (wanted !== undefined && chosen.length === 0) {
    const remedy =
      names.length > 0
        ? suggestChoice(wanted, names)
        : `Import it with "${suggestCommand('import')}".`;
    throw new OmoospaceError(
      'not-found',
      `${childPath(config.places.imports, wanted)} is no imported package.`,
      remedy,
    );
  }
  const results = cutOff.map(({ target }) =>
    failed(target, 'An import was cut off while it replaced this package. Import it again.'),
  );
  for (const name of chosen) {
    const path = join(imports, name);
    const receipt = lost.find(({ folder }) => folder === name);
    results.push(receipt ? missed(path, receipt) : await verifyOne(path, options));
  }
  return results;
}

/** A clone may lack the imports folder, but an unreadable folder must not count as empty. */
function listingOf(imports: string): Pick<Listing, 'folders' | 'links'> {
  try {
    return realDisk.list(imports);
  } catch (error) {
    if (systemCode(error) === 'ENOENT' && !isTaken(imports)) return { folders: [], links: [] };
    throw cannot('read', imports, error, 'Mount it, or restore its permissions.');
  }
}

function verifyOne(path: string, options: VerifyOptions): Promise<VerifiedPackage> {
  return withPackage(path, options, async ({ entries, manifest, checksums }) => {
    const identity = { name: manifest?.name, version: manifest?.version };
    if (!checksums?.size)
      return {
        ...failed(
          path,
          checksums
            ? `Its ${CHECKSUMS_NAME} is empty. Ask its maker for a new export.`
            : `It has no ${CHECKSUMS_NAME} to compare with. An import with "${suggestCommand('import')}" records one.`,
        ),
        ...identity,
      };
    const tally = tallyFor(`Verifying ${basename(path)}`, entries, options);
    const differences = await compareFiles(entries, checksums, tally);
    return {
      path,
      ...identity,
      passed: differences.length === 0,
      files: checksums.size,
      differences,
    };
  }).catch((error: unknown) => {
    if (!(error instanceof OmoospaceError) || error.code === 'invalid-option') throw error;
    const isOfPackage = error instanceof PackageError && error.label === path;
    return failed(path, isOfPackage ? `It ${error.detail}. ${error.remedy}` : error.message);
  });
}

function failed(path: string, failure: string): VerifiedPackage {
  return { path, passed: false, files: 0, differences: [], failure };
}

function missed(path: string, { path: receipt, name, version }: Receipt): VerifiedPackage {
  const state = isTaken(path) ? `has no ${MANIFEST_NAME} now` : 'is gone';
  const failure = `It was imported, and ${state}. Restore it or import it again. If that was meant, delete ${receipt} in its omoospace.`;
  return { ...failed(path, failure), name, version };
}
