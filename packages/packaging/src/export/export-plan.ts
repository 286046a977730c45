import { join, resolve } from 'node:path';
import { OmoospaceError } from '@omoospace/core/base/error';
import { fold } from '@omoospace/core/base/paths';
import type { ProgressOptions } from '@omoospace/core/base/progress';
import { suggestChoice } from '@omoospace/core/base/spelling';
import { hasPointerSize } from '@omoospace/core/disk/git-lfs';
import type { Omoospace } from '@omoospace/core/model/omoospace';
import { CHECKSUMS_NAME, MANIFEST_NAME } from '@omoospace/core/names/profile-names';
import { findTwins } from '@omoospace/core/names/safe-entries';
import { assertSound } from '@omoospace/core/profile/edit';
import type { PackageDeclaration } from '@omoospace/core/profile/profile';
import { placeHolding } from '@omoospace/core/scan/place-holding';
import { Units } from '@omoospace/core/scan/units';
import { directoryContainer } from '../package/directory';
import { README_NAME, writeManifest, writeReadme } from '../package/manifest';
import type { Container, PackageFormat } from '../package/writer';
import { zipContainer } from '../package/zip-container';
import { type Cargo, gatherCargo } from './cargo';
import { sieveFor } from './left-out';
import { type Linked, linkedTo } from './linked';
import { assertPulled } from './read-cargo';
import { wantedBy } from './wanted';

export interface ExportOptions extends ProgressOptions {
  /** The folder to write into. */
  out: string;
  /** One declared package. The default is all of them. */
  package?: string;
  /** The default is `zip`. */
  format?: PackageFormat;
  /** Packs the targets of links that lead out of the omoospace. */
  followLinks?: boolean;
  /** Also packs all that the scenes load, whatever the declaration says. */
  withLinks?: boolean;
  /** Only works out what would be packed. */
  dryRun?: boolean;
}

export interface PackagePlan extends Cargo, Pick<Linked, 'changes' | 'loose'> {
  declaration: PackageDeclaration;
  /** Absolute. */
  target: string;
  container: Container;
  /** The files that we write ourselves, by name. */
  texts: Map<string, string>;
}

const CONTAINERS: Record<PackageFormat, Container> = { zip: zipContainer, dir: directoryContainer };

export async function planExport(
  omoospace: Omoospace,
  options: ExportOptions,
): Promise<PackagePlan[]> {
  const { ground } = omoospace;
  const { creators, packages } = ground.profile;
  assertSound(ground.file.problems);
  const out = resolve(options.out);
  assertOutsideWork(omoospace, out);

  const container = CONTAINERS[options.format ?? 'zip'];
  const units = new Units(ground, omoospace.model.settings);
  const sieve = sieveFor(ground, units);
  const plans: PackagePlan[] = [];
  for (const declaration of choose(packages, options.package)) {
    const wanted = wantedBy(omoospace, declaration, sieve, units);
    let cargo = gatherCargo(ground, wanted, { ...options, out, sieve });
    const takesLinks = options.withLinks === true || declaration.withLinks === true;
    const paths = cargo.files.map(({ path }) => path);
    const { inputs, collected, changes, loose } = await linkedTo(ground, paths, takesLinks);
    const loaded = [...inputs, ...collected.keys()].map((path) => ({
      path,
      byName: true,
      isLoaded: true,
    }));
    if (loaded.length > 0)
      cargo = gatherCargo(ground, wanted.concat(loaded), { ...options, out, sieve, collected });
    const texts = new Map([[MANIFEST_NAME, writeManifest(declaration, creators)]]);
    if (!cargo.files.some(({ path }) => fold(path) === fold(README_NAME))) {
      texts.set(README_NAME, writeReadme(declaration, creators));
    }
    assertUnpackable(cargo, [...texts.keys(), CHECKSUMS_NAME]);
    // Reading one throws, and it is better to hear of it now than after an hour of packing.
    for (const file of cargo.files) if (hasPointerSize(file.size)) assertPulled(file);
    const target = join(out, `${declaration.name}-${declaration.version}${container.extension}`);
    plans.push({ ...cargo, declaration, target, container, texts, changes, loose });
  }
  return plans;
}

function choose(packages: PackageDeclaration[], name: string | undefined): PackageDeclaration[] {
  const chosen = packages.filter((each) => name === undefined || fold(each.name) === fold(name));
  if (name === undefined || chosen.length > 0) return chosen;
  const names = packages.map((each) => each.name);
  const remedy =
    names.length > 0 ? suggestChoice(name, names) : 'Declare it with "nx g omoospace:package".';
  throw new OmoospaceError('not-found', `The profile declares no package "${name}".`, remedy);
}

function assertOutsideWork({ ground: { root, places }, model }: Omoospace, out: string): void {
  const work = [places.sources, places.contents, places.imports];
  const holder = placeHolding(root, work, out, model.top);
  if (holder)
    throw new OmoospaceError(
      'invalid-option',
      `The export would be written into ${holder}.`,
      'Give a folder outside it, such as dist.',
    );
}

/** Refuses the names that would come out as another file, or on top of one. */
function assertUnpackable({ files, emptyFolders }: Cargo, ownNames: string[]): void {
  const entries = [
    ...files.map(({ path }) => ({ path, kind: 'file' as const })),
    ...emptyFolders.map((path) => ({ path, kind: 'folder' as const })),
  ];
  for (const { path } of entries) {
    // eslint-disable-next-line no-control-regex -- neither ZIP tools nor SHA256SUMS agree on these.
    if (/[\\:\u0000-\u001f\uFFFD]/.test(path))
      throw new OmoospaceError(
        'invalid-name',
        `${JSON.stringify(path)} holds a character that a package cannot carry.`,
        'Rename it.',
      );
  }
  const [first, second] =
    findTwins([...ownNames.map((path) => ({ path, kind: 'file' as const })), ...entries]) ?? [];
  if (first === undefined) return;
  const twin = ownNames.includes(first) ? `the package's own ${first}` : first;
  throw new OmoospaceError(
    'exists',
    `${second} would overwrite ${twin} when unpacked on Windows or macOS.`,
    'Rename it, or leave it out.',
  );
}
