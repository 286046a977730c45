import { join, resolve } from 'node:path';
import { fold, OmoospaceError, pathFrom } from '@omoospace/core/base';
import { realPathOf } from '@omoospace/core/disk';
import { replacesLinkedOutputs } from '../invocation/nx-version';

/** Refuses an output file that a cache hit would not restore. Nx does not cache a failed run. */
export function assertRestorable(outputFile: string, root: string, nxVersion?: string): void {
  const problem = problemWith(outputFile, root, nxVersion);
  if (!problem) return;
  throw new OmoospaceError(
    'invalid-option',
    `--outputFile ${outputFile} ${problem}.`,
    'Give a plain path in the workspace, such as dist/check.json, or add --skipNxCache.',
  );
}

function problemWith(typed: string, root: string, nxVersion?: string) {
  const absolute = resolve(root, typed);
  const path = pathFrom(root, absolute);
  if (path === undefined) return 'is outside the workspace, where Nx can cache nothing';
  const sign = /[[\]{}()*?!|]/.exec(typed)?.[0];
  if (sign) return `holds "${sign}", so Nx would take it for a pattern and restore nothing`;
  const isLinked = fold(realPathOf(absolute)) !== fold(join(realPathOf(root), path));
  return isLinked && replacesLinkedOutputs(nxVersion)
    ? 'leads through a link, which Nx before 24 may replace when it restores the file'
    : undefined;
}
