import { dirname, join } from 'node:path';
import { childPath, fold, pathWithin } from '@omoospace/core/base';
import { findUp, tryList } from '@omoospace/core/disk';
import { comparePackageVersions } from '@omoospace/core/names';
import { newerPackageThan, siblingsOf } from '@omoospace/core/queries';
import type { OmoospaceConfig } from '@omoospace/core/scan';
import type { LoadedNames } from './loaded-file';
import { type FileVersion, numbersOf, type Versions } from './version-finder';

/** The same file in a later version of its package: one that is unpacked beside it, or that a sibling declares. */
export function packageVersionsOf(
  file: FileVersion,
  names: LoadedNames,
  config: OmoospaceConfig,
): Versions | undefined {
  const folder = names.packageFolderOf(file.file);
  const { name, version } = (folder && names.manifestIn(folder)) || {};
  if (!folder || !name || !version) return undefined;
  const { disk, root, places } = config;
  const at = (other: string, label: string, place: number): FileVersion => ({
    file: childPath(other, pathWithin(file.file, folder)),
    target: childPath(other, pathWithin(file.target, folder)),
    label,
    numbers: numbersOf(label),
    order: [place],
  });
  const later = (tryList(disk, join(root, places.imports))?.folders ?? [])
    .map((each) => childPath(places.imports, each))
    .map((other) => ({ other, ...names.manifestIn(other) }))
    .filter(
      (each) =>
        fold(each.name ?? '') === fold(name) &&
        (comparePackageVersions(each.version ?? '', version) ?? 0) > 0,
    )
    .sort((a, b) => comparePackageVersions(a.version ?? '', b.version ?? '') ?? 0);
  const own = at(folder, version, 0);
  if (later.length > 0)
    return {
      own,
      others: later.map((each, place) => at(each.other, each.version ?? '', place + 1)),
    };
  const workspace = findUp(disk, root, 'nx.json') ?? dirname(root);
  const declared = newerPackageThan({ name, version }, siblingsOf(config).configs, workspace, root);
  return (
    declared && {
      own,
      others: [at(folder, declared.version, 1)],
      importArguments: [
        `--from=${declared.source}`,
        `--package=${name}`,
        `--project=${declared.into}`,
      ],
    }
  );
}
