import { join } from 'node:path';
import {
  baseName,
  cached,
  childPath,
  isWithin,
  OmoospaceError,
  parentPath,
} from '@omoospace/core/base';
import type { Disk } from '@omoospace/core/disk';
import { type Entry, everyEntry, type Model, type Omoospace, pathsOf } from '@omoospace/core/model';
import {
  formatOf,
  nameInCloud,
  nextVersionName,
  SCENE_FORMATS,
  versionedPartOf,
} from '@omoospace/core/names';
import { assertVersionable, namesBeside } from '@omoospace/core/queries';
import { ItemFinder } from '@omoospace/core/scan';
import type { Change } from '@omoospace/formats';
import { Draft, type Relocation } from '@omoospace/journal';
import { type Original, originalAt } from './copy-version';
import { namedFilesOf, type Reading, readingOf } from './named-files';
import { assertOutputsFollow, outputChanges } from './outputs';

/** A scene's next version. Paths are from the root. */
export interface PlannedVersion {
  scene: Original;
  reading?: Reading;
  /** The name that is free now. */
  name: string;
  /** The files that are named after the scene, and their copies under that name. */
  others: Original[];
  copies: Relocation[];
  /** Those that cannot be copied. */
  missed: string[];
  /** The copies to make for a name, the scene last. Undefined if one of the new paths is taken. */
  copiesFor: (name: string, on: Disk) => readonly Relocation[] | undefined;
  outputsFor: (name: string) => Change[];
}

/** With `relink` false, the copy is exact even if its links break. */
export async function planVersion(
  omoospace: Omoospace,
  scene: string,
  relink = true,
): Promise<PlannedVersion> {
  const { disk, root } = omoospace.config;
  assertScene(omoospace, scene);
  // Stamp the scene before reading it, so that a save that changes its links is noticed too.
  const original = originalAt(root, scene);
  const reading = await readingOf(root, scene);
  const namedFilesFor = namedFilesOf(omoospace, scene, reading);
  const outputsFor = (name: string) => (relink ? outputChanges(root, scene, reading, name) : []);
  const copiesFor = (name: string, on: Disk) => {
    const copies = [
      ...namedFilesFor(name).copies,
      { from: scene, to: childPath(parentPath(scene), name) },
    ];
    const draft = new Draft(on, root);
    return copies.some(({ to }) => draft.obstacleTo(to)) ? undefined : copies;
  };

  const taken = [...namesBeside(disk, join(root, scene))];
  let name = nextVersionName(baseName(scene), taken);
  for (; !copiesFor(name, disk); name = nextVersionName(baseName(scene), taken)) taken.push(name);
  const { copies, missed } = namedFilesFor(name);
  if (relink && missed[0]) throw missedByCopy(scene, missed[0]);
  await assertOutputsFollow(root, scene, outputsFor(name));
  const others = copies.map(({ from }) => originalAt(root, from));
  return { scene: original, reading, name, others, copies, missed, copiesFor, outputsFor };
}

/** A next version, wherever it lies. */
export interface NextVersion extends Pick<PlannedVersion, 'scene' | 'others' | 'copies'> {
  path: string;
  outputs: Change[];
}

/** A scene whose folder has its version goes into the next such folder, with the files that are named after it. */
export async function planNextVersion(omoospace: Omoospace, scene: string): Promise<NextVersion> {
  const { disk, root } = omoospace.config;
  const planned = await planVersion(omoospace, scene);
  const folder = versionedPartOf(scene);
  if (folder === scene) {
    const { name, outputsFor } = planned;
    return { ...planned, path: childPath(parentPath(scene), name), outputs: outputsFor(name) };
  }
  const name = nextVersionName(baseName(folder), namesBeside(disk, join(root, folder)));
  const moved = (path: string) => childPath(parentPath(folder), name) + path.slice(folder.length);
  const others = planned.others.filter(({ path }) => isWithin(path, folder));
  return {
    scene: planned.scene,
    path: moved(scene),
    others,
    copies: others.map(({ path }) => ({ from: path, to: moved(path) })),
    outputs: outputChanges(root, folder, planned.reading, name),
  };
}

function missedByCopy(scene: string, path: string): OmoospaceError {
  return new OmoospaceError(
    'broken-link',
    `A copy of ${scene} would miss ${path}, which is named after the scene and is not known to lie in the omoospace.`,
    'No version was made. Give that path a fixed name, or its variable under links.variables in the profile. --no-relink makes an exact copy.',
  );
}

const entriesByPath = new WeakMap<Model, Map<string, Entry>>();

/** Throws unless the path is a scene that a person works on, and that can have versions. */
export function assertScene({ config, model }: Omoospace, path: string): void {
  assertVersionable(path);
  const refuse = (problem: string, remedy: string) =>
    new OmoospaceError('invalid-option', `${path} ${problem}.`, remedy);
  const { disk, root } = config;
  const isInCloud = (name: string) =>
    nameInCloud(name) !== undefined && [name, nameInCloud(name)].includes(baseName(path));
  if (namesBeside(disk, join(root, path)).some(isInCloud))
    throw refuse('is only in the cloud', 'Download it first.');
  if (!disk.follow(join(root, path))) {
    const meant = new ItemFinder(disk, root).suggest(path);
    if (meant === path)
      throw refuse('is a symbolic link that leads nowhere', 'Give the scene itself.');
    const remedy = meant ? `Did you mean ${meant}?` : 'Save it first.';
    throw new OmoospaceError('not-found', `${path} does not exist.`, remedy);
  }

  const byPath = cached(
    entriesByPath,
    model,
    () => new Map(everyEntry(model).map((each) => [each.path, each])),
  );
  const entry = byPath.get(path) ?? everyEntry(model).find((each) => pathsOf(each).includes(path));
  const unit = entry?.unit
    ? entry
    : entry
      ? undefined
      : everyEntry(model).find((each) => each.unit && isWithin(path, each.path));
  if (unit && (unit !== entry || !SCENE_FORMATS.has(formatOf(unit.extension))))
    throw refuse(
      `${unit === entry ? 'is' : `lies in ${unit.path}, which is`} ${unit.unit?.what}`,
      'Save its versions from the program that owns it.',
    );
  if (!entry)
    throw refuse(
      'is ignored, or lies behind a link or in the folder of a tool',
      'Give a scene that "omoospace tree" counts.',
    );
  if (entry.owner) throw refuse(`is a companion of ${entry.owner}`, 'Give that file.');
  if (entry.kind !== 'file')
    throw refuse(entry.sequence ? 'is a frame of a sequence' : 'is a folder', 'Give one scene.');
}
