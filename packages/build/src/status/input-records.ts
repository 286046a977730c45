// A job's inputs with their hashes, and how they differ from those of its receipt.
import { randomUUID } from 'node:crypto';
import { baseName, compareText, parentPath } from '@omoospace/core/base';
import type { Inputs } from '../jobs/inputs';
import { OUTSIDE } from '../jobs/project';
import type { Snapshot } from '../jobs/snapshot';
import { filesBelow } from '../jobs/target';
import { type FileState, hasContent, sha256Of } from '../records/hashes';
import type { InputRecord } from '../records/receipt';
import type { Reason } from './reasons';

export interface HashedInput {
  record: InputRecord;
  full: string;
  /** Unset for a file that git has left out of this clone. */
  state?: FileState;
  isScratch?: boolean;
}

/** Tells the hash that a file which git has left out must have. Undefined for any other file. */
export type AbsentHash = (full: string, recorded: string) => string | undefined;

export const pathKeyOf = (path: string) => (/[^ -~]/.test(path) ? path.normalize() : path);

/** In the order in which they were found. With `recorded`, those are added that the scenes cannot show here. */
export async function hashInputs(
  { files }: Inputs,
  snapshot: Snapshot,
  recorded: readonly InputRecord[] | undefined,
  absentHash: AbsentHash,
): Promise<Map<string, HashedInput>> {
  const { project } = snapshot;
  await snapshot.read([...files.keys()]);
  const hashed = new Map<string, HashedInput>();
  for (const [full, { through, oneOf, scene, isScratch }] of files) {
    const state = snapshot.at(full);
    if (!state) continue;
    const own = project.recordedPathOf(full);
    let path = own;
    for (let number = 2; hashed.has(pathKeyOf(path)); number++) path = `${own} (${number})`;
    // Its links are of an earlier save than its hash, so no receipt may vouch for that hash.
    const isTorn = scene !== undefined && snapshot.isOutdatedFor(scene, full);
    const sha256 = isTorn ? sha256Of(randomUUID()) : state.sha256;
    hashed.set(pathKeyOf(path), {
      record: { path, sha256, through, oneOf },
      full,
      state,
      isScratch,
    });
  }

  const more = (recorded ?? [])
    .filter(({ path }) => !path.startsWith(OUTSIDE))
    .flatMap((record) => [record, ...joinedTo(record, snapshot)])
    .filter(({ path }) => !hashed.has(pathKeyOf(path)))
    .map((record) => ({ record, full: project.folder.fullOf(record.path) }));
  await snapshot.read(more.map(({ full }) => full));
  for (const { record, full } of more) {
    const state = snapshot.at(full);
    const sha256 = state?.sha256 ?? absentHash(full, record.sha256);
    const isKnown = hashed.has(pathKeyOf(record.path)) && !record.oneOf;
    if (sha256 !== undefined && !isKnown)
      hashed.set(pathKeyOf(record.path), { record: { ...record, sha256 }, full, state });
  }
  return hashed;
}

/** The other files of the sequence or the folder that a record stands for. */
function joinedTo(
  { path, through, oneOf }: InputRecord,
  { disk, project }: Snapshot,
): InputRecord[] {
  if (!oneOf) return [];
  const shapeOf = (file: string) => baseName(file).replace(/(u\d+_v)?\d+(?=\D*\.\w+$)/, '#');
  return filesBelow(
    disk,
    parentPath(project.folder.fullOf(path)),
    oneOf === 'folder' ? Infinity : 1,
  )
    .filter((file) => oneOf === 'folder' || shapeOf(file) === shapeOf(path))
    .map((file) => ({ path: project.pathOf(file), sha256: '', through }))
    .filter((each) => pathKeyOf(each.path) !== pathKeyOf(path));
}

export function changesSince(
  recorded: readonly InputRecord[],
  hashed: ReadonlyMap<string, HashedInput>,
): Reason[] {
  const old = new Map(recorded.map((record) => [pathKeyOf(record.path), record]));
  const changed: Reason[] = [];
  const added: Reason[] = [];
  for (const [key, { record, state }] of hashed) {
    const { path, through, sha256 } = record;
    const before = old.get(key);
    old.delete(key);
    if (!before) added.push({ kind: 'added', path, through });
    else if (
      before.sha256 !== sha256 &&
      !(state?.sha256 === sha256 && hasContent(state, before.sha256))
    )
      changed.push({ kind: 'changed', path, through });
  }
  const removed = [...old.values()].map(({ path, through }): Reason => ({
    kind: 'removed',
    path,
    through,
  }));
  return [...changed, ...added, ...removed];
}

export const sortedRecordsOf = (hashed: Iterable<HashedInput>): InputRecord[] =>
  [...hashed].map(({ record }) => record).sort((a, b) => compareText(a.path, b.path));
