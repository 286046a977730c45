// A move takes the receipts along, so that nothing is built again because of it.
import fs from 'node:fs';
import { join } from 'node:path';
import {
  ignoringFsErrors,
  isWithin,
  OmoospaceError,
  pathWithin,
  systemCode,
} from '@omoospace/core/base';
import { BUILDING, isSameStamp, OWN_FOLDER, realDisk, tryList } from '@omoospace/core/disk';
import { followStepPath } from '@omoospace/core/profile';
import { siblingsOf } from '@omoospace/core/queries';
import { holdsProfile, readConfig } from '@omoospace/core/scan';
import {
  equalsOriginalWithChanges,
  fullPathOf,
  type PathMapper,
  ProjectFolder,
} from '@omoospace/graph';
import { isRelink, originalOf, type Step } from '@omoospace/journal';
import { hashFile } from './hashes';
import { ProgressFile, readProgress, tidyJobFolder } from './progress';
import { BUILT, type FileRecord, jobIdOf, type Receipt } from './receipt';
import { Receipts } from './receipts';

export interface MovedFiles {
  /** The omoospace in which files move. */
  root: string;
  pathNow: PathMapper;
  /** The steps of the change in each omoospace, as its journal has them. */
  journals: readonly { root: string; steps: readonly Step[] }[];
}

/** For a relinked scene's full path, its hash before and after. */
type Relinked = Map<string, { from: string[]; to: string }>;

/** Call it once the change is made, under its locks. Returns messages for the user. */
export function carryReceipts(change: MovedFiles): Promise<string[]> {
  return reportingFailure(async () => {
    const owners = ownersAround(change.root);
    const moved = moverOf(change);
    const listed = new Set([...listedBy(owners)].map(moved));
    await carry(owners, change, await relinkedIn(change, listed, false), moved);
  });
}

/** Call it before an undo, which removes the originals, and call what it returns after. */
export async function carryReceiptsBack(change: MovedFiles): Promise<() => Promise<string[]>> {
  let finish = () => Promise.resolve();
  const failures = await reportingFailure(async () => {
    const owners = ownersAround(change.root);
    const relinked = await relinkedIn(change, listedBy(owners), true);
    finish = () => carry(owners, change, relinked, (full) => full);
  });
  return async () => [...failures, ...(await reportingFailure(finish))];
}

/** The files have moved all the same, so this must not make the change look failed. */
async function reportingFailure(task: () => Promise<void>): Promise<string[]> {
  try {
    await task();
    return [];
  } catch (error) {
    if (!(error instanceof OmoospaceError) && !systemCode(error)) throw error;
    return [
      `The receipts of builds could not follow, so jobs will be out of date. ${(error as Error).message}`,
    ];
  }
}

interface Owner {
  folder: ProjectFolder;
  receipts: Receipts;
}

/** The omoospaces of the workspace that have built something. */
function ownersAround(root: string): Owner[] {
  const siblings = holdsProfile(realDisk, root)
    ? siblingsOf(readConfig(realDisk, root)).configs
    : [];
  return [root, ...siblings.map((each) => each.root)]
    .filter((each) => [BUILT, BUILDING].some((folder) => fs.existsSync(join(each, folder))))
    .map((each) => ({
      folder: new ProjectFolder(realDisk, each),
      receipts: new Receipts(fullPathOf(each)),
    }));
}

function listedBy(owners: readonly Owner[]): Set<string> {
  const listed = new Set<string>();
  for (const { folder, receipts } of owners)
    for (const [, { inputs, outputs }] of receipts.all())
      for (const { path } of [...inputs, ...outputs]) listed.add(folder.fullOf(path));
  return listed;
}

/** Maps full paths. An undo takes what was added to the trash, where no receipt follows. */
function moverOf({ root, pathNow }: MovedFiles): PathMapper {
  const top = fullPathOf(root);
  return (full) => {
    const now = isWithin(full, top) && full !== top ? pathNow(pathWithin(full, top)) : undefined;
    return now === undefined || isWithin(now, OWN_FOLDER) ? full : `${top}/${now}`;
  };
}

/** A scene counts only if it is its original with nothing but the links changed. */
async function relinkedIn({ journals }: MovedFiles, listed: ReadonlySet<string>, isUndo: boolean) {
  const relinked: Relinked = new Map();
  // Without a move, a link that changes may lead to another file.
  if (!journals.some(({ steps }) => steps.some((step) => step.do === 'move'))) return relinked;
  for (const { root, steps } of journals)
    for (const step of steps.filter(isRelink)) {
      const path = `${fullPathOf(root)}/${step.path}`;
      const original = originalOf(root, step);
      const [scene, before] = listed.has(path)
        ? [await hashFile(path), await hashFile(original)]
        : [];
      if (!scene || !before) continue;
      const isExact = await equalsOriginalWithChanges(
        { path },
        { path: original, name: path },
        step.changes,
      );
      if (!isExact || !isSameStamp(scene, fs.statSync(path))) continue;
      const [from, to] = isUndo ? [scene, before] : [before, scene];
      relinked.set(path, { from: [from.sha256, from.converted ?? ''], to: to.sha256 });
    }
  return relinked;
}

/** `relinkedAt` gives the path under which `relinked` knows a file. */
async function carry(
  owners: readonly Owner[],
  change: MovedFiles,
  relinked: Relinked,
  relinkedAt: PathMapper,
) {
  const moved = moverOf(change);
  for (const { folder, receipts } of owners) {
    const pathNow = (path: string) => {
      const full = folder.fullOf(path);
      return moved(full) === full ? path : folder.pathOf(moved(full));
    };
    const follow = <T extends FileRecord & { through?: string }>(record: T): T => {
      const hashes = relinked.get(relinkedAt(folder.fullOf(record.path)));
      const sha256 = hashes?.from.includes(record.sha256) ? hashes.to : record.sha256;
      return {
        ...record,
        path: pathNow(record.path),
        sha256,
        ...(record.through && { through: pathNow(record.through) }),
      };
    };
    const inStep = (text: string) =>
      folder.root === change.root ? followStepPath(text, change.pathNow) : text;
    const changed = receipts.all().flatMap(([id, old]) => {
      const step = {
        ...old.step,
        run: old.step.run?.map(inStep),
        to: old.step.to && inStep(old.step.to),
      };
      const scene = pathNow(old.scene);
      const receipt: Receipt = {
        ...old,
        step,
        scene,
        inputs: old.inputs.map(follow),
        outputs: old.outputs.map(follow),
      };
      return JSON.stringify(receipt) === JSON.stringify(old)
        ? []
        : { id, now: jobIdOf(step.name, scene), receipt };
    });
    for (const { now, receipt } of changed) await receipts.write(now, receipt);
    const taken = new Set(changed.map(({ now }) => now));
    for (const { id } of changed) if (!taken.has(id)) receipts.remove(id);
    carryProgress(folder.top, pathNow, follow);
  }
}

/** What a killed build has made must still be known as ours. */
function carryProgress(
  top: string,
  pathNow: PathMapper,
  follow: <T extends FileRecord>(record: T) => T,
) {
  const foldersIn = (path: string) =>
    tryList(realDisk, `${top}/${BUILDING}/${path}`)?.folders ?? [];
  const ids = foldersIn('').flatMap((step) => foldersIn(step).map((name) => `${step}/${name}`));
  for (const [id, progress] of ids.map((each) => [each, readProgress(top, each)] as const))
    for (const [path, entries] of progress) {
      const scene = entries[0] && pathNow(entries[0].scene);
      const carried = entries.map((entry) => ({
        ...entry,
        scene,
        outputs: entry.outputs.map(follow),
      }));
      if (scene === undefined || JSON.stringify(carried) === JSON.stringify(entries)) continue;
      const file = new ProgressFile(top, {
        id: jobIdOf(id.slice(0, id.indexOf('/')), scene),
        scene,
      });
      for (const entry of carried) file.append(entry);
      ignoringFsErrors(() => fs.rmSync(path));
      tidyJobFolder(top, id);
    }
}
