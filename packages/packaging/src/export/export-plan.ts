import { join, resolve } from 'node:path';
import {
  type Ask,
  fold,
  OmoospaceError,
  type ProgressOptions,
  suggestChoice,
  suggestCommand,
} from '@omoospace/core/base';
import type { Omoospace } from '@omoospace/core/model';
import { CHECKSUMS_NAME, findTwins, MANIFEST_NAME } from '@omoospace/core/names';
import { assertDeliveryName, assertSound, type PackageDeclaration } from '@omoospace/core/profile';
import { mainFolderContaining, Units } from '@omoospace/core/scan';
import { directoryContainer } from '../package/directory';
import { README_NAME, writeManifest, writeReadme } from '../package/manifest';
import type { Container, PackageFormat } from '../package/writer';
import { zipContainer } from '../package/zip-container';
import { Boundary } from './boundary';
import type { PackedFiles } from './gather-files';
import { type PackageContents, contentsOf } from './contents';
import { LIST_NAME } from './delivery-list';
import { leftOutFilterFor } from './left-out';
import { MISSING_NAME } from './missing-list';
import { OutsideFolders } from './outside-folders';
import { requestedPathsOf } from './requested-paths';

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
  /** With `withLinks`, exports even if some links will not work, and lists them in the package. */
  allowMissing?: boolean;
  /** The folders from outside the omoospace that may be packed whole, where a scene loads them. */
  withFolders?: readonly string[];
  /** Asks about any other such folder. Without it, the answer is no. */
  ask?: Ask;
  /** These two stand in for those of the declaration. */
  as?: string;
  latest?: boolean;
  /** Only works out what would be packed. */
  dryRun?: boolean;
}

export interface PackagePlan extends PackageContents {
  declaration: PackageDeclaration;
  /** The omoospace's. */
  root: string;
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
  const { config } = omoospace;
  const { creators, packages } = config.profile;
  assertSound(config.file.problems);
  assertDeliveryName(options.as);
  const out = resolve(options.out);
  assertOutsideWork(omoospace, out);

  const container = CONTAINERS[options.format ?? 'zip'];
  const units = new Units(config, omoospace.model.settings);
  const whyLeftOut = leftOutFilterFor(config, units);
  const boundary = new Boundary(config);
  const outsideFolders = new OutsideFolders(options.withFolders, options.ask);
  const plans: PackagePlan[] = [];
  for (const declared of choose(packages, options.package)) {
    const declaration: PackageDeclaration = {
      ...declared,
      ...(options.withLinks && { withLinks: true }),
      ...(options.latest && { latest: true }),
      ...(options.as && { as: options.as }),
    };
    const wanted = requestedPathsOf(omoospace, declaration, whyLeftOut, units);
    const contents = await contentsOf(omoospace, wanted, {
      ...{ out, whyLeftOut, boundary, outsideFolders, declaration },
      followLinks: options.followLinks,
      allowMissing: options.allowMissing === true,
    });
    const { files, missingList, variables } = contents;
    const texts = new Map([[MANIFEST_NAME, writeManifest(declaration, creators)]]);
    if (!files.some(({ path }) => fold(path) === fold(README_NAME))) {
      const notes = notesFor(variables, missingList !== undefined);
      texts.set(README_NAME, writeReadme(declaration, creators, notes));
    }
    if (missingList) texts.set(MISSING_NAME, missingList);
    assertUnpackable(contents, [
      ...texts.keys(),
      CHECKSUMS_NAME,
      ...(contents.delivered ? [LIST_NAME] : []),
    ]);
    const target = join(out, `${declaration.name}-${declaration.version}${container.extension}`);
    plans.push({ ...contents, declaration, root: config.root, target, container, texts });
  }
  return plans;
}

/** What the receiver must know before opening a scene. */
function notesFor(variables: PackageContents['variables'], hasMissing: boolean): string[] {
  return [
    ...(hasMissing ? [`Some links of its scenes do not hold. ${MISSING_NAME} lists them.`] : []),
    ...[...variables].map(
      ([name, folder]) =>
        `Before you open its scenes, set ${name} to ${folder ? `${folder} in ` : ''}the unpacked folder.`,
    ),
  ];
}

function choose(packages: PackageDeclaration[], name: string | undefined): PackageDeclaration[] {
  const chosen = packages.filter((each) => name === undefined || fold(each.name) === fold(name));
  if (name === undefined || chosen.length > 0) return chosen;
  const names = packages.map((each) => each.name);
  const remedy =
    names.length > 0
      ? suggestChoice(name, names)
      : `Declare it with "${suggestCommand('package')}".`;
  throw new OmoospaceError('not-found', `The profile declares no package "${name}".`, remedy);
}

function assertOutsideWork({ config: { root, places }, model }: Omoospace, out: string): void {
  const work = [places.sources, places.contents, places.imports];
  const holder = mainFolderContaining(root, work, out, model.top);
  if (holder)
    throw new OmoospaceError(
      'invalid-option',
      `The export would be written into ${holder}.`,
      'Give a folder outside it, such as dist.',
    );
}

/** Refuses names that would change, or overwrite another file, when unpacked. */
function assertUnpackable({ files, emptyFolders }: PackedFiles, ownNames: string[]): void {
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
