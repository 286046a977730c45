import { mkdirSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { cannot } from '@omoospace/core/base/error';
import { parentPath } from '@omoospace/core/base/paths';
import { type ProgressOptions, tallyFor, totalSize } from '@omoospace/core/base/progress';
import { discard } from '@omoospace/core/disk/busy';
import { digestOf } from '@omoospace/core/disk/bytes';
import { assertFinished, unfinishedSince } from '@omoospace/core/disk/change-state';
import { isTaken, recover } from '@omoospace/core/disk/swap';
import { temporaryBeside } from '@omoospace/core/disk/temporary';
import { type Omoospace, readOmoospace } from '@omoospace/core/model/omoospace';
import { compareFiles } from '../package/compare';
import { directoryContainer } from '../package/directory';
import { isProgram } from '../package/entry-kinds';
import { withPackage } from '../package/open-package';
import { addChecksums, addHashed, type PackageWriter } from '../package/writer';
import { type ExportOptions, type PackagePlan, planExport } from './export-plan';
import type { LeftOut } from './left-out';
import type { LooseLink } from './linked';
import { readCargoFile } from './read-cargo';
import { withRelinkedCopies } from './relinked-copies';
import {
  assertReplaceable,
  falseIfUnreadable,
  replaceExport,
  retireAbandoned,
} from './replace-export';

export interface ExportedPackage {
  name: string;
  version: string;
  /** The absolute path of the ZIP or the folder. */
  path: string;
  /** `unchanged` was there already with the same files, and `planned` is of a dry run. */
  status: 'written' | 'unchanged' | 'planned';
  /** The omoospace's files in it, and their size before compression. */
  files: number;
  bytes: number;
  entries: { path: string; size: number }[];
  /** The autosaves and tool folders among its items, which were not packed. */
  leftBehind: string[];
  /** All that was not packed, with the reason. */
  leftOut: LeftOut[];
  /** The links of its scenes that will not hold once it is unpacked, or may not. */
  looseLinks: LooseLink[];
  /** The scenes whose copies in the package have other links than the originals. */
  relinked: string[];
  /** Set where someone saved into the earlier export as it was replaced: the folder that has their files. */
  kept?: string;
}

/** Writes the packages that the omoospace around a folder declares. */
export async function exportOmoospace(
  folder: string,
  options: ExportOptions,
): Promise<ExportedPackage[]> {
  return exportPackages(await readOmoospace(folder), options);
}

/** Every package is planned and checked before the first is written. */
export async function exportPackages(
  omoospace: Omoospace,
  options: ExportOptions,
): Promise<ExportedPackage[]> {
  const { root, change } = omoospace.ground;
  // Files that are on the move would be missed, and the package would still look whole.
  const assertAtRest = () => assertFinished(unfinishedSince(root, change));
  assertAtRest();
  const plans = await planExport(omoospace, options);
  assertAtRest();
  if (options.dryRun) return plans.map((plan) => describe(plan, 'planned'));

  const out = resolve(options.out);
  try {
    await recover(out, (old, target) => retireAbandoned(old, target, directoryContainer));
    for (const { target, container } of plans) await assertReplaceable(target, container);
    const exported: ExportedPackage[] = [];
    for (const plan of plans)
      exported.push(await withRelinkedCopies(plan, (relinked) => exportPackage(relinked, options)));
    return exported;
  } catch (error) {
    throw cannot('write', `to ${out}`, error, 'Mend that, or export to another folder.');
  }
}

async function exportPackage(
  plan: PackagePlan,
  options: ProgressOptions,
): Promise<ExportedPackage> {
  if (isTaken(plan.target) && (await holdsTheSame(plan, options)))
    return describe(plan, 'unchanged');
  const kept = await writePackage(plan, options);
  return { ...describe(plan, 'written'), ...(kept && { kept }) };
}

function describe(
  { declaration: { name, version }, target, files, leftOut, loose, changes }: PackagePlan,
  status: ExportedPackage['status'],
): ExportedPackage {
  const entries = files.map(({ path, size }) => ({ path, size }));
  return {
    name,
    version,
    path: target,
    status,
    files: files.length,
    bytes: totalSize(files),
    entries,
    leftBehind: leftOut
      .filter(({ kind }) => kind === 'autosave' || kind === 'tool-folder')
      .map(({ path }) => path),
    leftOut,
    looseLinks: loose,
    relinked: [...changes.keys()],
  };
}

/** The files of a package in their order. Paths are in NFC, so that a Mac gives the same package as any other machine. */
function filesOf({ texts, files }: PackagePlan) {
  return [
    ...[...texts].map(([path, text]) => ({
      path,
      size: Buffer.byteLength(text),
      isExecutable: false,
      read: () => [Buffer.from(text)],
    })),
    ...files.map((file) => ({
      path: file.path.normalize(),
      size: file.size,
      isExecutable: file.isExecutable,
      read: () => readCargoFile(file),
    })),
  ];
}

/** Compares names and sizes, then our files, and last the old package's own bytes, which may have rotted. */
function holdsTheSame(plan: PackagePlan, options: ProgressOptions): Promise<boolean> {
  const files = filesOf(plan);
  return withPackage(plan.target, {}, async ({ entries, checksums }) => {
    const held = new Map(
      entries.flatMap((entry) => (entry.kind === 'file' ? [[entry.path, entry]] : [])),
    );
    const parents = new Set(entries.map(({ path }) => parentPath(path)));
    const emptyFolders = entries.filter(
      ({ path, kind }) => kind === 'folder' && !parents.has(path),
    );
    const listed = (paths: string[]) => paths.sort().join('\0');
    if (
      !checksums ||
      held.size !== files.length ||
      files.some(
        ({ path, size, isExecutable }) =>
          held.get(path)?.size !== size ||
          isProgram(path, held.get(path)?.mode ?? 0) !== isExecutable,
      )
    )
      return false;
    if (
      listed(emptyFolders.map(({ path }) => path)) !==
      listed(plan.emptyFolders.map((path) => path.normalize()))
    )
      return false;

    const tally = tallyFor(`Comparing ${plan.declaration.name}`, [...files, ...files], options);
    for (const { path, read } of files) {
      if ((await digestOf(read(), (chunk) => tally(chunk.length))) !== checksums.get(path))
        return false;
    }
    return (await compareFiles(entries, checksums, tally)).length === 0;
  }).catch(falseIfUnreadable);
}

/** Under a temporary name until it is whole, so that the real name never holds half a package. */
async function writePackage(
  plan: PackagePlan,
  options: ProgressOptions,
): Promise<string | undefined> {
  const { target, container } = plan;
  mkdirSync(dirname(target), { recursive: true });
  const temporary = temporaryBeside(target);
  const writer = container.create(temporary);
  try {
    await fill(writer, plan, options);
    await writer.finish?.();
    // Packing can take an hour, in which someone may have saved to that name.
    return replaceExport(temporary, target, await assertReplaceable(target, container));
  } catch (error) {
    await writer.abandon?.();
    discard(temporary);
    throw error;
  }
}

async function fill(
  writer: PackageWriter,
  plan: PackagePlan,
  options: ProgressOptions,
): Promise<void> {
  const files = filesOf(plan);
  const tally = tallyFor(`Packing ${plan.declaration.name}`, files, options);
  const digests = new Map<string, string>();
  for (const file of files)
    digests.set(file.path, await addHashed(writer, file, file.read(), tally));
  for (const folder of plan.emptyFolders) await writer.addFolder(folder.normalize());
  await addChecksums(writer, digests);
}
