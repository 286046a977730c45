// Messages about how a template's result affects the target omoospace.
import { basename, dirname, join } from 'node:path';
import { count, OmoospaceError, pathFrom } from '@omoospace/core/base';
import { check, examine, type LoadPlugins, locationText } from '@omoospace/core/check';
import type { Disk } from '@omoospace/core/disk';
import { readOmoospace } from '@omoospace/core/model';
import { isMarkerName, isProfileName } from '@omoospace/core/names';
import { findRoot, readConfig } from '@omoospace/core/scan';
import { diskWith } from './in-omoospace';
import type { Change } from './write/changes';

const FINDINGS_SHOWN = 20;

/** The findings that the changes would add, in each omoospace that they touch. */
export async function describeNewFindings(
  disk: Disk,
  changes: readonly Change[],
  roots: readonly string[],
  loadPlugins: LoadPlugins,
): Promise<string[]> {
  const isOurs =
    changes.some(({ path }) => isProfileName(basename(path))) ||
    roots.some((root) => findRoot(disk, root));
  if (!isOurs || changes.length === 0) return [];
  const after = diskWith(disk, changes);
  const findingsOn = async (each: Disk, root: string) =>
    findRoot(each, root) === root
      ? check(await examine(await readOmoospace(root, each), loadPlugins)).findings
      : [];

  const lines: string[] = [];
  for (const root of new Set(roots.flatMap((each) => findRoot(after, each) ?? []))) {
    const known = new Set(
      (await findingsOn(disk, root)).map(({ rule, path }) => `${rule} ${path}`),
    );
    const fresh = (await findingsOn(after, root)).filter(
      ({ rule, path }) => !known.has(`${rule} ${path}`),
    );
    if (fresh.length === 0) continue;
    lines.push(
      `Warning: The result breaks ${[...new Set(fresh.map(({ rule }) => rule))].join(', ')} in ${basename(root)}, with ${count(fresh.length, 'finding')}:`,
      ...fresh
        .slice(0, FINDINGS_SHOWN)
        .map((each) => `  ${each.severity} ${each.rule} ${locationText(each)}: ${each.message}`),
    );
  }
  return lines;
}

/** A template's own profile replaces the generator's, which must not silently drop an option. */
export function describeDroppedOptions(
  disk: Disk,
  changes: readonly Change[],
  root: string,
  asked: { layout?: string; description?: string },
): string[] {
  const { layout, profile } = readConfig(diskWith(disk, changes), root);
  if (asked.layout === 'lean' && layout.name !== 'lean')
    throw new OmoospaceError(
      'invalid-option',
      'The template has a classic profile.',
      'Leave out --layout, and convert it afterwards.',
    );
  const isDropped =
    asked.description !== undefined && profile.description !== asked.description.trim();
  return isDropped
    ? [
        "Warning: The template's own profile does not use %DESCRIPTION%, so --description is not in it.",
      ]
    : [];
}

/** Warns of a marker that lands in an omoospace and outside its sources, where it makes no subspace. */
export function describeStrayMarker(disk: Disk, changes: readonly Change[]): string[] {
  const marker = changes.find(
    ({ kind, path }) => kind === 'create' && isMarkerName(basename(path)),
  );
  const root = marker && findRoot(disk, dirname(marker.path));
  if (!marker || !root || changes.some(({ path }) => isProfileName(basename(path)))) return [];
  const { sources } = readConfig(disk, root).places;
  if (pathFrom(join(root, sources), marker.path) !== undefined) return [];
  return [
    `${pathFrom(root, dirname(marker.path))} is outside ${sources}, so it is no subspace. Give its place with --directory or --into.`,
  ];
}
