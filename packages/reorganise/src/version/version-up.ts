import { join } from 'node:path';
import {
  baseName,
  childPath,
  count,
  formatBytes,
  parentPath,
  showStep,
} from '@omoospace/core/base';
import { bytesIn, type Disk, realDisk } from '@omoospace/core/disk';
import { readOmoospace } from '@omoospace/core/model';
import { compareVersions, readVersionMark, versionBehind } from '@omoospace/core/names';
import { type Plan, warningNotes } from '@omoospace/core/plan';
import { namesBeside, Router } from '@omoospace/core/queries';
import { describeMoves, waitForRunningChange } from '@omoospace/journal';
import { copyVersion } from './copy-version';
import { describeOutputs } from './outputs';
import { planVersion } from './plan-version';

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
  const planned = await planVersion(await readOmoospace(root, disk), scene, request.relink);
  const { scene: original, reading, name, others, copies, missed, copiesFor, outputsFor } = planned;
  const pathOf = (each: string) => childPath(parentPath(scene), each);
  const names = namesBeside(disk, join(root, scene));
  const bytes = [original, ...others].reduce((sum, { stamps }) => sum + bytesIn(stamps), 0);
  const all = [{ from: scene, to: pathOf(name) }, ...copies];
  return {
    root,
    actions: [],
    changes: all.map(({ from, to }) => ({ action: 'copy', path: from, to })),
    notes: [
      ...describeMoves(all, 'COPY'),
      ...describeOutputs(outputsFor(name)),
      ...(copies.length > 0 ? [`That is ${formatBytes(bytes)} in all.`] : []),
      ...warningNotes([
        ...describeLater(baseName(scene), names),
        ...missed.map((path) => `The copy may not find ${path}, which is named after its scene.`),
        ...(reading?.flaw
          ? [`Its links cannot be read, so open the copy and look: ${reading.flaw.message}`]
          : []),
      ]),
    ],
    async finish() {
      await waitForRunningChange(root);
      showStep(`Copying ${formatBytes(bytes)}`);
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
