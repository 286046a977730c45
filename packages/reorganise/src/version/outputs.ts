// A new version that kept the old one's output paths would render over its frames.
import { basename, join } from 'node:path';
import { baseName, fold, OmoospaceError, parentPath } from '@omoospace/core/base';
import { withVersionOf } from '@omoospace/core/names';
import { type Change, RelinkError, slashed } from '@omoospace/formats';
import { tryChanges } from '@omoospace/graph';
import type { Reading } from './named-files';

/** The changes that replace the scene's version in its output paths with the version of `name`. */
export function outputChanges(
  root: string,
  scene: string,
  reading: Pick<Reading, 'links'> | undefined,
  name: string,
): Change[] {
  const folders = fold(slashed(join(root, parentPath(scene))));
  const top = fold(basename(root));
  // A project such as Show_v001 has a version of its own.
  const holdsScene = (names: readonly string[]) =>
    fold(names.at(-1) ?? '') === top ||
    (names.length > 1 && `${folders}/`.includes(`/${fold(names.slice(-2).join('/'))}/`));
  const outputs = (reading?.links ?? []).filter(({ role }) => role === 'output');
  return [...new Set(outputs.map(({ path }) => path))].flatMap((from): Change | [] => {
    const names = from.split('/');
    const own = names.findLastIndex(
      (_, index) => index < names.length - 1 && holdsScene(names.slice(0, index + 1)),
    );
    const to = names
      .map((each, index) => (index > own ? withVersionOf(each, baseName(scene), name) : each))
      .join('/');
    return to === from ? [] : { role: 'output', from, to };
  });
}

export async function assertOutputsFollow(root: string, scene: string, changes: readonly Change[]) {
  if (changes.length === 0) return;
  await tryChanges({ path: join(root, scene) }, changes).catch((error: unknown) => {
    if (!(error instanceof RelinkError)) throw error;
    throw new OmoospaceError(
      'broken-link',
      `A copy of ${scene} would write over ${changes[0]?.from}, and that path cannot be rewritten: ${error.message}.`,
      'No version was made. Save the version from its own program, or pass --no-relink and change the path in the copy.',
    );
  });
}

export const describeOutputs = (changes: readonly Change[]) =>
  changes.map(({ from, to }) => `OUTPUT ${from} -> ${to}`);
