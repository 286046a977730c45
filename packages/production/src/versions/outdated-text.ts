import { baseName, count, groupBy, printable, suggestCommand } from '@omoospace/core/base';
import type { Outdated, OutdatedResult } from './outdated';

export const describeStep = (name: string, from: string, to: string) =>
  `${name} ${from || 'with no number'} -> ${to}`;

/** One line for each use. A scene has its path only where its name is not enough. */
export function formatOutdated({ outdated }: OutdatedResult, hasProjects: boolean): string {
  const keyOf = ({ project, scene }: Outdated) => `${project}/${baseName(scene)}`;
  const alike = groupBy(outdated, keyOf);
  const isClear = new Set(
    [...alike].flatMap(([key, all]) =>
      all.every(({ scene }) => scene === all[0]?.scene) ? key : [],
    ),
  );
  const sceneOf = (each: Outdated) =>
    (hasProjects ? `${each.project}: ` : '') +
    (isClear.has(keyOf(each)) ? baseName(each.scene) : each.scene);
  const width = outdated.reduce((most, each) => Math.max(most, sceneOf(each).length), 0);
  const lines = outdated.map((each) => {
    const name = [each.library, each.route].filter(Boolean).join(': ');
    return `${printable(`${sceneOf(each).padEnd(width)}   ${describeStep(name, each.version, each.newest)}`)}\n`;
  });
  return [...new Set(lines)].join('');
}

export const describeUnsearched = (names: readonly string[]) =>
  names.length === 0
    ? []
    : [
        `The scenes of ${names.length > 3 ? count(names.length, 'other omoospace') : names.join(', ')} were not looked at. For those, name an asset, or run this in the workspace's folder.`,
      ];

export function remarksOnOutdated(result: OutdatedResult): string[] {
  const { outdated, pinned, unreadable, unsearched } = result;
  const scenes = new Set(outdated.map(({ project, scene }) => `${project}/${scene}`)).size;
  const imports = outdated.filter(({ newestFile }) => !newestFile).length;
  return [
    ...unreadable,
    ...(pinned.length > 0 ? [`Pins hold ${count(pinned.length, 'link')} at an old version.`] : []),
    ...(imports > 0
      ? [`"${suggestCommand('import')}" brings in the newer version of a package.`]
      : []),
    ...(outdated.length > imports
      ? [
          `Old versions are in ${count(scenes, 'scene')}. "${suggestCommand('update')}" moves them on.`,
        ]
      : []),
    ...(scenes === 0
      ? [
          `No ${unreadable.length > 0 ? 'other ' : ''}scene loads an old version.`,
          ...describeUnsearched(unsearched),
        ]
      : []),
  ];
}
