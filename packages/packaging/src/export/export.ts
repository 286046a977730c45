import { mkdirSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { cannot, parentPath, type ProgressOptions, tallyFor } from '@omoospace/core/base';
import {
  assertFinished,
  digestOf,
  discard,
  recover,
  temporaryBeside,
  unfinishedSince,
} from '@omoospace/core/disk';
import { type Omoospace, readOmoospace } from '@omoospace/core/model';
import type { Checksums } from '../package/checksums';
import { compareFiles } from '../package/compare';
import { directoryContainer } from '../package/directory';
import { isProgram } from '../package/entry-kinds';
import { withPackage } from '../package/open-package';
import { addChecksums, addHashed, type PackageWriter } from '../package/writer';
import { LIST_NAME, writeList } from './delivery-list';
import { type ExportOptions, type PackagePlan, planExport } from './export-plan';
import { describe, type ExportedPackage } from './exported';
import { readPackedFile } from './read-packed-file';
import { recordSent } from './record-sent';
import { withRelinkedCopies } from './relinked-copies';
import {
  assertReplaceable,
  falseIfUnreadable,
  replaceExport,
  removeAbandoned,
} from './replace-export';
import { earlierChecksums, replacedBy } from './replaced-package';

export type { ExportedPackage };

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
  const { root, change } = omoospace.config;
  // During an unfinished change, moving files would be missed, and the package would still look complete.
  const assertNoUnfinishedChange = () => assertFinished(unfinishedSince(root, change));
  assertNoUnfinishedChange();
  const plans = await planExport(omoospace, options);
  assertNoUnfinishedChange();
  const exported: ExportedPackage[] = [];
  if (options.dryRun) {
    for (const plan of plans) exported.push(await previewExport(plan, options));
    return exported;
  }

  const out = resolve(options.out);
  try {
    await recover(out, (old, target) => removeAbandoned(old, target, directoryContainer));
    for (const { target, container } of plans) await assertReplaceable(target, container);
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
  const earlier = await earlierChecksums(plan);
  if (earlier && (await holdsTheSame(plan, options)))
    return { ...describe(plan, 'unchanged'), ...(await recordSent(plan, earlier)) };
  const { kept, digests } = await writePackage(plan, options);
  const replaced = replacedBy(plan, earlier, digests);
  const written = {
    ...describe(plan, 'written'),
    ...(kept && { kept }),
    ...(replaced && { replaced }),
  };
  return { ...written, ...(await recordSent(plan, digests)) };
}

/** The result of a dry run. Files are read only if there is an earlier export to compare with. */
async function previewExport(
  plan: PackagePlan,
  options: ProgressOptions,
): Promise<ExportedPackage> {
  const earlier = await earlierChecksums(plan);
  if (!earlier) return describe(plan, 'planned');
  const digests = new Map<string, string>();
  const files = filesOf(plan, digests);
  const tally = tallyFor(`Comparing ${plan.declaration.name}`, files, options);
  // A dry run writes no relinked copy, so it cannot tell whether one would differ.
  const relinked = new Set([...plan.rewrites.keys()].map((path) => path.normalize()));
  for (const { path, read } of files) {
    const known = relinked.has(path) ? earlier.get(path) : undefined;
    digests.set(path, known ?? (await digestOf(read(), (chunk) => tally(chunk.length))));
  }
  const replaced = replacedBy(plan, earlier, digests);
  return { ...describe(plan, 'planned'), ...(replaced && { replaced }) };
}

/** The files of a package in their order. Paths are in NFC, so that a Mac gives the same package as any other machine. */
function filesOf({ texts, files, delivered }: PackagePlan, digests: Checksums) {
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
      read: () => readPackedFile(file),
    })),
    // It comes last, since it has the checksums of the others.
    ...(delivered
      ? [
          {
            path: LIST_NAME,
            size: writeList(delivered, digests).length,
            isExecutable: false,
            read: () => [writeList(delivered, digests)],
          },
        ]
      : []),
  ];
}

/** Compares names and sizes, then the files to pack, and last the old package's bytes, which may be corrupt. */
function holdsTheSame(plan: PackagePlan, options: ProgressOptions): Promise<boolean> {
  return withPackage(plan.target, {}, async ({ entries, checksums }) => {
    const files = filesOf(plan, checksums ?? new Map());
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

/** Writes under a temporary name, so that the real name never holds half a package. */
async function writePackage(
  plan: PackagePlan,
  options: ProgressOptions,
): Promise<{ kept?: string; digests: Checksums }> {
  const { target, container } = plan;
  mkdirSync(dirname(target), { recursive: true });
  const temporary = temporaryBeside(target);
  const writer = container.create(temporary);
  try {
    const digests = await fill(writer, plan, options);
    await writer.finish?.();
    // Packing can take an hour, in which someone may have saved to that name.
    const kept = replaceExport(temporary, target, await assertReplaceable(target, container));
    return { kept, digests };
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
): Promise<Checksums> {
  const digests = new Map<string, string>();
  const files = filesOf(plan, digests);
  const tally = tallyFor(`Packing ${plan.declaration.name}`, files, options);
  for (const file of files)
    digests.set(file.path, await addHashed(writer, file, file.read(), tally));
  for (const folder of plan.emptyFolders) await writer.addFolder(folder.normalize());
  await addChecksums(writer, digests);
  return digests;
}
