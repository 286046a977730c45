// Nx writes a changed file in place, so a full disk or a crash would cut a profile short.
import fs from 'node:fs';
import { join } from 'node:path';
import { type GeneratorCallback, logger, type Tree } from '@nx/devkit';
import { cannot } from '@omoospace/core/base/error';
import { renamePatiently } from '@omoospace/core/disk/busy';
import { temporaryBeside } from '@omoospace/core/disk/temporary';
import { heldAt, stillHolding, writeWhole } from '@omoospace/core/disk/write-whole';
import { plainly } from './plainly';

/** For each tree, the bytes that a file had when a plan first made an edit from them. */
const originals = new WeakMap<Tree, Map<string, Buffer>>();
/** The trees that no other generator works on. */
const ours = new WeakSet<Tree>();

/** Tells of an edit that is about to go into the tree. */
export function noteEdit(tree: Tree, path: string, original: Buffer): void {
  const known = originals.get(tree) ?? new Map<string, Buffer>();
  if (known.has(path)) return;
  originals.set(tree, known.set(path, original));
  // Nx sets this in every `nx g`, and to "false" where it will write.
  if (!ours.has(tree) && process.env['NX_DRY_RUN'] === 'false') keepSpare(tree, path, original);
}

/**
 * Another generator's tree must carry the edit, and Nx then writes it. So a copy stands by until
 * the process ends, and takes the file's place if that was cut short. A rename needs no space.
 */
function keepSpare(tree: Tree, path: string, original: Buffer): void {
  const absolute = fs.realpathSync(join(tree.root, path));
  const spare = temporaryBeside(absolute, 'old');
  try {
    fs.writeFileSync(spare, original, {
      flag: 'wx',
      mode: fs.statSync(absolute).mode,
      flush: true,
    });
  } catch (error) {
    fs.rmSync(spare, { force: true });
    throw cannot('write', path, error, 'It is as it was. Mend that, then try again.');
  }
  process.once('exit', () => {
    const [held, meant] = [heldAt(absolute), tree.read(path)];
    const isCut =
      held &&
      meant &&
      held.length < meant.length &&
      !held.equals(original) &&
      held.equals(meant.subarray(0, held.length));
    if (!isCut) return fs.rmSync(spare, { force: true });
    renamePatiently(spare, absolute);
    logger.error(`Only a part of ${path} could be written, so its old text was put back.`);
  });
}

type Generator<Options> = (tree: Tree, options: Options) => Promise<GeneratorCallback | void>;

/** A generator as `nx g` runs it. It takes its edits out of the tree, and writes each file whole. */
export function standalone<Options>(generator: Generator<Options>): Generator<Options> {
  return async (tree, options) => {
    if (process.env['NX_DRY_RUN'] === 'true' || tree.listChanges().length > 0)
      return generator(tree, options);
    const callback = await generator((ours.add(tree), tree), options);
    const edits = tree.listChanges().flatMap(({ path, type, content }) => {
      const held = type === 'UPDATE' && heldAt(join(tree.root, path));
      if (!held || !content) return [];
      // The tree forgets a change that leaves the file as it is.
      tree.write(path, held);
      return { path, content, original: originals.get(tree)?.get(path) ?? held };
    });
    return async () => {
      for (const { path, content, original } of edits) {
        await plainly(() => writeWhole(join(tree.root, path), content, stillHolding(original)));
        logger.info(`UPDATE ${path}`);
      }
      await callback?.();
    };
  };
}
