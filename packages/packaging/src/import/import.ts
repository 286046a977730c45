import { mkdirSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import {
  cannot,
  childPath,
  isLfsPointer,
  OmoospaceError,
  type ProgressOptions,
  suggestCommand,
  tallyFor,
  totalSize,
} from '@omoospace/core/base';
import {
  changedSince,
  isTaken,
  move,
  recover,
  type SourceEntry,
  stampsOf,
} from '@omoospace/core/disk';
import { badPackage, MANIFEST_NAME } from '@omoospace/core/names';
import type { FileChange } from '@omoospace/core/plan';
import { readManifest, tryReadFile, whyNotVersion } from '@omoospace/core/profile';
import type { OmoospaceConfig } from '@omoospace/core/scan';
import { applyChanges, Preparations } from '@omoospace/journal';
import { type Checksums, isSameChecksums } from '../package/checksums';
import { FolderWriter } from '../package/directory';
import { isProgram } from '../package/entry-kinds';
import { type Opener, openerOf, type OpenPackage } from '../package/open-package';
import { addChecksums, addHashed } from '../package/writer';
import {
  assertRoom,
  findPlace,
  identify,
  type Identity,
  type ImportTarget,
  placeOf,
} from './place';
import { recordsOf } from './records';

export interface ImportOptions extends ProgressOptions {
  /** Replaces the existing folder even if it has local edits, is newer, or is not a package. */
  force?: boolean;
  /** The encoding of the file names, for a ZIP that does not state it. */
  encoding?: string;
}

export interface ImportResult extends Identity, ImportTarget {
  files: number;
  bytes: number;
  /** Whether the package came with checksums. */
  verified: boolean;
  inferredEncoding?: string;
  /** Set where the same files were there already, and nothing was written. */
  unchanged?: boolean;
  /** The paths of its files, from the package's root. */
  paths?: string[];
  /** Where the folder that it replaced is now. */
  setAside?: string;
}

/** What an import would do. It has no effects, and reads only the package's manifest and checksums. */
export function previewImport(
  config: OmoospaceConfig,
  open: Opener,
  options: ImportOptions,
): Promise<ImportResult> {
  return open((opened) => inspectImport(config, opened, { ...options, quick: true }));
}

async function inspectImport(
  config: OmoospaceConfig,
  opened: OpenPackage,
  options: ImportOptions & { quick?: boolean },
): Promise<ImportResult> {
  const identity = identify(opened);
  const files = opened.entries.filter(({ kind }) => kind === 'file');
  assertRoom(join(config.root, config.places.imports), files);
  return {
    ...identity,
    ...(await findPlace(config, identity, options)),
    files: files.length,
    paths: files.map(({ path }) => path),
    bytes: totalSize(files),
    verified: opened.checksums !== undefined,
    inferredEncoding: opened.inferredEncoding,
  };
}

/** Unpacks beside the destination, verifies, and only then has the journal move the package into place. */
export async function importPackage(
  config: OmoospaceConfig,
  source: string | Opener,
  options: ImportOptions,
): Promise<ImportResult & { notes: string[] }> {
  const open = typeof source === 'string' ? openerOf(source, options) : source;
  const preparations = new Preparations();
  try {
    await recoverSwaps(config);
    return await open(async (opened) => {
      const target = join(config.root, placeOf(config, identify(opened)).path);
      const stamps = stampsOf(target);
      const result = await inspectImport(config, opened, options);
      const prepared = preparations.for(target);
      const digests = await unpack(opened, prepared, result.name, options);
      // Unpacking can take an hour, in which someone may have saved into the old package.
      const savedPath = () => {
        const saved = changedSince(target, stamps);
        if (saved === undefined || options.force) return saved;
        throw new OmoospaceError(
          'exists',
          `${childPath(result.path, saved)} was changed during the import, so it was kept.`,
          `Pass --force to replace it, which sets it aside in ${config.places.staged}.`,
        );
      };
      const held = savedPath() === undefined ? result.occupant?.checksums : undefined;
      const isSame = held && isSameChecksums(held, digests);
      const unchanged = (isSame && !gainsExecutables(opened, prepared, target)) || undefined;
      const setAside = !unchanged && isTaken(target) ? asidePath(config, target) : undefined;

      const changes: FileChange[] = [];
      if (setAside) changes.push({ kind: 'move', from: target, path: join(config.root, setAside) });
      if (!unchanged) changes.push({ kind: 'add', path: target, prepared });
      const { writes, notes } = recordsOf(config, result);
      const command = `import ${result.name} ${result.version}`;
      const journalNotes = await applyChanges(command, [...changes, ...writes], {
        admit: (step) => void (step.do === 'move' && savedPath()),
      });
      return { ...result, unchanged, setAside, notes: [...notes, ...journalNotes] };
    });
  } catch (error) {
    throw cannot('write', `to ${config.places.imports}`, error, 'Mend that, then import again.');
  } finally {
    preparations.drop();
  }
}

/** Whether some file is executable only in the new copy. Exports of earlier releases stored no modes. */
function gainsExecutables({ entries }: OpenPackage, fresh: string, old: string): boolean {
  const runs = (folder: string, path: string) =>
    isProgram(path, statSync(join(folder, path), { throwIfNoEntry: false })?.mode ?? 0);
  return entries.some(
    ({ path, kind, mode }) =>
      kind === 'file' && isProgram(path, mode) && runs(fresh, path) && !runs(old, path),
  );
}

async function unpack(
  { label, entries, checksums }: OpenPackage,
  folder: string,
  name: string,
  options: ProgressOptions,
): Promise<Checksums> {
  const writer = new FolderWriter(folder);
  const tally = tallyFor(`Unpacking ${name}`, entries, options);
  const digests = new Map<string, string>();
  for (const entry of entries) {
    const { path, kind } = entry;
    if (kind === 'folder') writer.addFolder(path);
    else {
      const file = { path, size: entry.size, isExecutable: isProgram(path, entry.mode) };
      digests.set(path, await addHashed(writer, file, readRefusingPointers(label, entry), tally));
    }
    if (checksums && checksums.get(path) !== digests.get(path))
      throw badPackage(
        label,
        `is damaged: ${path} does not match its checksum`,
        `Download or copy it again, or ask its maker for a new export. If it is work that has come back to you, run "${suggestCommand('receive')}".`,
      );
  }
  // Rewrite the checksums in NFC, like the names. A package that came without any can then be verified too.
  await addChecksums(writer, checksums ?? digests);
  return digests;
}

export async function* readRefusingPointers(
  label: string,
  entry: SourceEntry,
): AsyncGenerator<Buffer> {
  for await (const chunk of entry.read()) {
    if (isLfsPointer(chunk, entry.size))
      throw badPackage(
        label,
        `has a Git LFS pointer in place of ${entry.path}`,
        'Run "git lfs pull" where it came from.',
      );
    yield chunk;
  }
}

function replacedFolder({ places }: OmoospaceConfig): string {
  return `${places.staged}/Replaced`;
}

/** Where the old package goes. It is kept even without edits, since its maker may no longer have that version. */
function asidePath(config: OmoospaceConfig, target: string, old = target): string {
  const { version } = readManifest(tryReadFile(config.disk, old, MANIFEST_NAME));
  const first = `${replacedFolder(config)}/${basename(target)}${version && !whyNotVersion(version) ? `-${version}` : ''}`;
  let path = first;
  for (let number = 2; isTaken(join(config.root, path)); number++) path = `${first}_${number}`;
  return path;
}

/** Before imports had a journal, a crash could leave a whole package under a hidden name. */
function recoverSwaps(config: OmoospaceConfig): Promise<void> {
  return recover(join(config.root, config.places.imports), (from, target) => {
    const path = join(config.root, asidePath(config, target, from));
    mkdirSync(dirname(path), { recursive: true });
    return move(from, path);
  });
}
