// What an import writes beside the package itself.
import { baseName, pathFrom } from '@omoospace/core/base';
import { realDisk, repositoryOf } from '@omoospace/core/disk';
import { escapedPattern, type FileWrite } from '@omoospace/core/plan';
import type { OmoospaceConfig } from '@omoospace/core/scan';
import { receiptWrites } from '../package/receipts';
import { patternWrites } from './pattern-writes';
import type { Identity, ImportTarget } from './place';

/** The receipt and the line for git, each with what to tell the user. */
export function recordsOf(
  { root, places }: OmoospaceConfig,
  { name, version, path }: Identity & ImportTarget,
): { writes: FileWrite[]; notes: string[] } {
  const receipts = receiptWrites(root, { name, version, folder: baseName(path) });
  const lines = [
    '# Other line ends would break the checksums of imported packages',
    `/${escapedPattern(places.imports).replaceAll(' ', '[[:space:]]')}/** -text`,
  ];
  const attributes = repositoryOf(realDisk, root)
    ? patternWrites(root, { path: '.gitattributes', lines })
    : [];
  const notes = [
    ...receipts
      .filter(({ before }) => !before)
      .map(
        (each) =>
          `Recorded it in ${pathFrom(root, each.path)}, so that "verify" notices if it is deleted.`,
      ),
    ...attributes.map(
      () => 'Added a line to .gitattributes, so that git keeps the line ends of imported files.',
    ),
  ];
  return { writes: [...receipts, ...attributes], notes };
}
