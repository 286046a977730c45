import { join } from 'node:path';
import {
  baseName,
  childPath,
  count,
  formatBytes,
  isWithin,
  OmoospaceError,
  parentPath,
} from '@omoospace/core/base';
import { bytesIn, type Disk, realDisk } from '@omoospace/core/disk';
import { everyEntry, type Omoospace, pathsOf, readOmoospace } from '@omoospace/core/model';
import {
  compareVersions,
  formatOf,
  nameInCloud,
  nextVersionName,
  readVersionMark,
  SCENE_FORMATS,
  versionBehind,
} from '@omoospace/core/names';
import type { Plan } from '@omoospace/core/plan';
import { assertVersionable, namesBeside, Router } from '@omoospace/core/queries';
import { ItemFinder } from '@omoospace/core/scan';
import { describeMoves, Draft, waitForRunningChange } from '@omoospace/journal';
import { namedFilesOf, readingOf } from './named-files';
import { copyVersion, originalAt } from './copy-version';
import { assertOutputsFollow, describeOutputs, outputChanges } from './outputs';

export interface VersionUpRequest {
  /** Absolute, or from the working directory. */
  file: string;
  /** False makes an exact copy, even if its links break. */
  relink?: boolean;
}

/** Copies a scene to its next free version. The last line that `finish` returns is the copy's absolute path. */
export async function planVersionUp(disk: Disk, request: VersionUpRequest): Promise<Plan> {
  const { config, path: scene } = new Router().locateWork(request.file);
  const { root } = config;
  await waitForRunningChange(root);
  assertVersionable(scene);
  const omoospace = await readOmoospace(root, disk);
  assertScene(omoospace, scene);
  // Stamp the scene before reading it, so that a save that changes its links is noticed too.
  const original = originalAt(root, scene);
  const reading = await readingOf(root, scene);
  const namedFilesFor = namedFilesOf(omoospace, scene, reading);
  const outputsFor = (name: string) =>
    request.relink === false ? [] : outputChanges(root, scene, reading, name);
  const pathOf = (name: string) => childPath(parentPath(scene), name);
  const copiesFor = (name: string, on: Disk) => {
    const copies = [...namedFilesFor(name).copies, { from: scene, to: pathOf(name) }];
    const draft = new Draft(on, root);
    return copies.some(({ to }) => draft.obstacleTo(to)) ? undefined : copies;
  };

  const names = namesBeside(disk, join(root, scene));
  const taken = [...names];
  let name = nextVersionName(baseName(scene), taken);
  for (; !copiesFor(name, disk); name = nextVersionName(baseName(scene), taken)) taken.push(name);
  const { copies, missed } = namedFilesFor(name);
  if (request.relink !== false && missed[0]) throw missedByCopy(scene, missed[0]);
  await assertOutputsFollow(root, scene, outputsFor(name));
  const others = copies.map(({ from }) => originalAt(root, from));
  const bytes = [original, ...others].reduce((sum, { stamps }) => sum + bytesIn(stamps), 0);
  return {
    root,
    actions: [],
    notes: [
      ...describeMoves([{ from: scene, to: pathOf(name) }, ...copies], 'COPY'),
      ...describeOutputs(outputsFor(name)),
      ...(copies.length > 0 ? [`That is ${formatBytes(bytes)} in all.`] : []),
      ...describeLater(baseName(scene), names),
      ...missed.map((path) => `The copy may not find ${path}, which is named after its scene.`),
      ...(reading?.flaw
        ? [`Its links cannot be read, so open the copy and look: ${reading.flaw.message}`]
        : []),
    ],
    async finish() {
      await waitForRunningChange(root);
      const { name: made, notes } = await copyVersion({
        root,
        scene: original,
        others,
        name,
        copiesFor: (each) => copiesFor(each, realDisk),
        outputsFor,
      });
      const along =
        copies.length > 0 ? `, with ${count(copies.length, 'path')} named after it` : '';
      const instead = made === name ? '' : `${name} was taken meanwhile. `;
      return [
        ...notes,
        `${instead}Copied ${baseName(scene)} to ${made}${along}.`,
        join(root, pathOf(made)),
      ];
    },
  };
}

function missedByCopy(scene: string, path: string): OmoospaceError {
  return new OmoospaceError(
    'broken-link',
    `A copy of ${scene} would miss ${path}, which is named after the scene and is not known to lie in the omoospace.`,
    'No version was made. Give that path a fixed name, or its variable under links.variables in the profile. --no-relink makes an exact copy.',
  );
}

/** Starting from an older version is allowed, but may skip a teammate's work. */
function describeLater(name: string, names: readonly string[]): string[] {
  const own = versionBehind(name, new Set(names));
  const [newest] = names
    .map((other) => ({ other, ...readVersionMark(other) }))
    .filter(
      ({ series, numbers }) => series === own.series && compareVersions(numbers, own.numbers) > 0,
    )
    .sort((a, b) => compareVersions(b.numbers, a.numbers));
  return newest
    ? [`${newest.other} is a later version, and the copy will not have its changes.`]
    : [];
}

function assertScene({ config, model }: Omoospace, path: string): void {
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

  const entries = everyEntry(model);
  const entry = entries.find((each) => pathsOf(each).includes(path));
  const unit = entries.find((each) => each.unit && isWithin(path, each.path));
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
