// When another generator calls ours, our files must go into its tree, and Nx writes them.
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { logger, type Tree } from '@nx/devkit';
import { cannot, pathFrom, ignoringFsErrors } from '@omoospace/core/base';
import { readIfExists, renamePatiently, temporaryBeside } from '@omoospace/core/disk';
import type { FileWrite } from '@omoospace/core/plan';
import { journal } from '@omoospace/generators';

/** What our generators have put in a tree, and how the disk was before. */
interface Written {
  commands: string[];
  /** Each file's earlier bytes, by absolute path. Undefined for a new file. */
  before: Map<string, Buffer | undefined>;
  newFolders: Set<string>;
  record: Awaited<ReturnType<typeof journal>>['recordChanges'];
}

const writtenByTree = new WeakMap<Tree, Written>();

export async function writeToSharedTree(
  tree: Tree,
  writes: readonly FileWrite[],
  command: string | undefined,
): Promise<void> {
  // Nx sets this in every `nx g`, and to "false" where it will write.
  if (process.env['NX_DRY_RUN'] === 'false' && writes.length > 0) {
    const written = writtenByTree.get(tree) ?? (await watch(tree));
    if (command) written.commands.push(command);
    for (const { path } of writes.filter((each) => !written.before.has(each.path))) {
      const original = readIfExists(path);
      written.before.set(path, original);
      if (original) keepBackup(tree, pathFrom(tree.root, path) ?? path, original);
      for (let folder = dirname(path); !fs.existsSync(folder); folder = dirname(folder))
        written.newFolders.add(folder);
    }
  }
  for (const { path, after } of writes) tree.write(pathFrom(tree.root, path) ?? path, after);
}

/** Journals at exit, since the calling generator may not run our callback, and many of ours have none. */
async function watch(tree: Tree): Promise<Written> {
  const { recordChanges: record } = await journal();
  const written: Written = { commands: [], before: new Map(), newFolders: new Set(), record };
  writtenByTree.set(tree, written);
  process.once('exit', () => journalSharedTree(tree));
  return written;
}

/** Journals those of our files that Nx has written by now, as one change. */
export function journalSharedTree(tree: Tree): void {
  const written = writtenByTree.get(tree);
  writtenByTree.delete(tree);
  if (!written?.commands.length) return;
  const writes = [...written.before].flatMap(([path, before]): FileWrite | [] => {
    const after = ignoringFsErrors(() => readIfExists(path));
    const meant = tree.read(pathFrom(tree.root, path) ?? path);
    const isWritten = after && meant?.equals(after) && !before?.equals(after);
    return isWritten ? { kind: 'write', path, before, after } : [];
  });
  try {
    written.record(written.commands.join(', '), writes, written.newFolders);
  } catch (error) {
    const { problem } = cannot('write', 'the journal', error, '');
    logger.error(`The files are written, but "undo" cannot reverse that. ${problem}`);
    process.exitCode = 1;
  }
}

/**
 * Nx writes in place, so a full disk would truncate a profile. This keeps a backup until the
 * process exits, and renames it over a truncated file, which needs no space.
 */
function keepBackup(tree: Tree, path: string, original: Buffer): void {
  const absolute = fs.realpathSync(join(tree.root, path));
  const backup = temporaryBeside(absolute, 'old');
  try {
    fs.writeFileSync(backup, original, {
      flag: 'wx',
      mode: fs.statSync(absolute).mode,
      flush: true,
    });
  } catch (error) {
    fs.rmSync(backup, { force: true });
    throw cannot('write', path, error, 'It is as it was. Mend that, then try again.');
  }
  process.once('exit', () => {
    const held = readIfExists(absolute);
    const meant = tree.read(path);
    const isCut =
      held &&
      meant &&
      held.length < meant.length &&
      !held.equals(original) &&
      held.equals(meant.subarray(0, held.length));
    if (!isCut) return fs.rmSync(backup, { force: true });
    renamePatiently(backup, absolute);
    logger.error(`Only a part of ${path} could be written, so its old text was put back.`);
  });
}
