import { mkdirSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { OmoospaceError } from '@omoospace/core/base';
import { digestOf, discard, stampOf, temporaryBeside } from '@omoospace/core/disk';
import { RelinkError } from '@omoospace/formats';
import { writeChanged } from '@omoospace/graph';
import type { PackedFile } from './gather-files';
import type { PackagePlan } from './export-plan';
import { assertUnchanged, readPackedFile } from './read-packed-file';

/**
 * Runs a task on a plan in which scenes that need rewriting are replaced by relinked copies. The
 * originals are only read.
 */
export async function withRelinkedCopies<T>(
  plan: PackagePlan,
  task: (plan: PackagePlan) => Promise<T>,
): Promise<T> {
  if (plan.rewrites.size === 0) return task(plan);
  const folder = temporaryBeside(plan.target);
  mkdirSync(dirname(folder), { recursive: true });
  mkdirSync(folder);
  try {
    const files: PackedFile[] = [];
    for (const [index, file] of plan.files.entries()) {
      const { changes, trial } = plan.rewrites.get(file.path) ?? {};
      const absolute = join(folder, String(index));
      const isCopied =
        changes &&
        (await writeChanged({ path: file.absolute }, changes, absolute, { trial }).catch(
          explain(file),
        ));
      const originalDigest = isCopied ? await digestOf(readPackedFile(file)) : undefined;
      if (changes) assertUnchanged(file);
      const stats = isCopied && statSync(absolute);
      files.push(
        stats
          ? { ...file, absolute, size: stats.size, stamp: stampOf(stats), originalDigest }
          : file,
      );
    }
    return await task({ ...plan, files });
  } finally {
    discard(folder);
  }
}

const explain =
  ({ path }: PackedFile) =>
  (error: unknown): never => {
    if (!(error instanceof RelinkError)) throw error;
    throw new OmoospaceError(
      'broken-link',
      `The package's copy of ${path} cannot be relinked: ${error.message}.`,
      'Mend that link in its own program, then export again.',
    );
  };
