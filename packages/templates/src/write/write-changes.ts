import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { cannot, OmoospaceError, pathFrom } from '@omoospace/core/base';
import {
  type Chunks,
  chunksOf,
  type Interruption,
  isTaken,
  realDisk,
  newBackupFolder,
  withInterruption,
} from '@omoospace/core/disk';
import type { FileChange } from '@omoospace/core/plan';
import { findRoot } from '@omoospace/core/scan';
import { applyChanges, Preparations } from '@omoospace/journal';
import type { ContentSource } from '../expand/output';
import { bytesIn, type Change } from './changes';

/**
 * Makes all of the changes or none, and returns messages for the user. A replaced file is backed up
 * in its omoospace, or else in `base`.
 */
export async function writeChanges(
  command: string,
  changes: readonly Change[],
  base: string,
): Promise<string[]> {
  const preparations = new Preparations();
  const backups = new Backups(base);
  const all: FileChange[] = [];
  try {
    await withInterruption(async (interruption) => {
      for (const change of changes) {
        if (change.kind === 'replace') all.push(...backups.of(change.path));
        all.push(await prepare(change, preparations, interruption));
      }
    });
    const lines = await applyChanges(command, all);
    const shown = backups.folders.map((folder) => pathFrom(base, folder) ?? folder);
    return [...lines, ...shown.map((folder) => `What was replaced is in ${folder}.`)];
  } finally {
    preparations.drop();
  }
}

class Backups {
  private readonly byRoot = new Map<string, string>();
  private readonly roots = new Map<string, string>();
  private count = 0;

  constructor(private readonly base: string) {}

  get folders(): string[] {
    return [...this.byRoot.values()];
  }

  /** The changes that move a file to its backup. */
  of(from: string): FileChange[] {
    const root = this.roots.get(dirname(from)) ?? findRoot(realDisk, dirname(from)) ?? this.base;
    this.roots.set(dirname(from), root);
    const isFirst = !this.byRoot.has(root);
    const folder = this.byRoot.get(root) ?? newBackupFolder(root);
    this.byRoot.set(root, folder);
    const path = join(folder, pathFrom(root, from) ?? join(String(++this.count), basename(from)));
    const ignored = join(dirname(folder), '.gitignore');
    const move: FileChange = { kind: 'move', from, path };
    return isFirst && !isTaken(ignored)
      ? [{ kind: 'write', path: ignored, after: Buffer.from('*\n') }, move]
      : [move];
  }
}

/** Copies and downloads get a hidden name until all are complete. */
async function prepare(
  change: Change,
  preparations: Preparations,
  interruption: Interruption,
): Promise<FileChange> {
  if (change.kind === 'folder') return change;
  if (change.kind === 'update') return { ...change, kind: 'write' };
  const { path, contentSources } = change;
  const bytes = change.kind === 'create' && bytesIn(contentSources);
  if (bytes) return { kind: 'write', path, after: bytes };
  try {
    await interruption.look();
    const prepared = preparations.for(path);
    await fill(prepared, contentSources, interruption);
    return { kind: 'add', path, prepared };
  } catch (error) {
    const { code, problem, remedy } = cannot('write', path, error, 'Mend that, then try again.');
    throw new OmoospaceError(code, problem, `${remedy} Nothing was written.`);
  }
}

async function fill(
  path: string,
  contentSources: readonly ContentSource[],
  interruption: Interruption,
): Promise<void> {
  const [only, second] = contentSources;
  if (only?.kind === 'copy' && !second) {
    fs.copyFileSync(only.from, path, fs.constants.COPYFILE_EXCL | fs.constants.COPYFILE_FICLONE);
    // Templates are often kept read-only, and their copies are for working in.
    return fs.chmodSync(path, fs.statSync(path).mode | 0o200);
  }
  const file = fs.openSync(path, 'wx');
  try {
    for (const contentSource of contentSources)
      for await (const chunk of await chunksIn(contentSource)) {
        fs.writeFileSync(file, chunk);
        await interruption.look();
      }
  } finally {
    fs.closeSync(file);
  }
}

function chunksIn(contentSource: ContentSource): Chunks | Promise<Chunks> {
  if (contentSource.kind === 'made') return contentSource.make();
  return contentSource.kind === 'copy'
    ? chunksOf(contentSource.from)
    : [bytesIn([contentSource]) ?? Buffer.alloc(0)];
}
