import { createHash } from 'node:crypto';
import { lstat, mkdir, rename, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import { temporaryBeside } from '../disk/write-whole';
import { causeOf, OmoospaceError } from '../error';
import type { Omoospace } from '../omoospace';
import { CHECKSUMS_NAME, writeChecksums } from './checksums';
import { type ExportOptions, type PackagePlan, planExport } from './export-plan';
import { readCargoFile } from './read-cargo';
import type { PackageWriter } from './writer';

export interface ExportedPackage {
  name: string;
  version: string;
  /** The absolute path of the ZIP or the folder. */
  path: string;
  /** The omoospace's files in it, and their size before compression. */
  files: number;
  bytes: number;
  /** The autosaves and tool folders among its items, which were not packed. */
  leftBehind: string[];
}

/** Every package is planned and checked before the first is written. */
export async function exportPackages(
  omoospace: Omoospace,
  options: ExportOptions,
): Promise<ExportedPackage[]> {
  const plans = planExport(omoospace, options);
  for (const plan of plans) await assertReplaceable(plan);

  const exported: ExportedPackage[] = [];
  for (const plan of plans) {
    const { declaration, target, files, leftBehind } = plan;
    await writePackage(plan).catch((error: unknown) => {
      if (error instanceof OmoospaceError) throw error;
      throw new OmoospaceError(
        'unwritable',
        `Cannot write ${target}: ${causeOf(error)}.`,
        'Mend that, or export to another folder.',
      );
    });
    const bytes = files.reduce((sum, { size }) => sum + size, 0);
    exported.push({
      name: declaration.name,
      version: declaration.version,
      path: target,
      files: files.length,
      bytes,
      leftBehind,
    });
  }
  return exported;
}

async function assertReplaceable({ target, container }: PackagePlan): Promise<void> {
  const existing = await lstat(target).catch(() => undefined);
  if (!existing || (!existing.isSymbolicLink() && (await container.isUntouchedExport(target))))
    return;
  throw new OmoospaceError(
    'exists',
    `${target} exists and is not an untouched export, so it was kept.`,
    'Move it away, or export to another folder.',
  );
}

/** Under a temporary name until it is whole, so that the real name never holds half a package. */
async function writePackage(plan: PackagePlan): Promise<void> {
  const { target, container } = plan;
  await mkdir(dirname(target), { recursive: true });
  const temporary = temporaryBeside(target);
  const writer = await container.create(temporary);
  try {
    await fill(writer, plan);
    await writer.finish();
    // Packing can take an hour, in which someone may have saved to that name.
    await assertReplaceable(plan);
    await moveInto(target, temporary);
  } catch (error) {
    await writer.abandon();
    await rm(temporary, { recursive: true, force: true });
    throw error;
  }
}

async function fill(
  writer: PackageWriter,
  { texts, files, emptyFolders }: PackagePlan,
): Promise<void> {
  const digests = new Map<string, string>();
  const add = async (path: string, chunks: AsyncIterable<Buffer> | Buffer[]) => {
    const hash = createHash('sha256');
    async function* hashed() {
      for await (const chunk of chunks) {
        hash.update(chunk);
        yield chunk;
      }
    }
    await writer.addFile(path, hashed());
    digests.set(path, hash.digest('hex'));
  };

  // In NFC, so that a Mac gives the same package as any other machine.
  for (const [name, text] of texts) await add(name, [Buffer.from(text)]);
  for (const file of files) await add(file.path.normalize(), readCargoFile(file));
  for (const folder of emptyFolders) await writer.addFolder(folder.normalize());
  await writer.addFile(CHECKSUMS_NAME, [Buffer.from(writeChecksums(digests))]);
}

/** A rename replaces a file in one step. An old folder has to step aside first. */
async function moveInto(target: string, temporary: string): Promise<void> {
  const existing = await lstat(target).catch(() => undefined);
  if (!existing?.isDirectory()) return rename(temporary, target);
  const old = temporary.replace(/tmp$/, 'old');
  await rename(target, old);
  try {
    await rename(temporary, target);
  } catch (error) {
    await rename(old, target);
    throw error;
  }
  await rm(old, { recursive: true });
}
