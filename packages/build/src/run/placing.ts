// Takes the files that a program has written, and makes them a job's output.
import { cannot, OmoospaceError } from '@omoospace/core/base';
import { flushFile } from '@omoospace/core/disk';
import { isInDist, type Outputs } from '../jobs/outputs';
import { type FileState, hasContent, hashFile } from '../records/hashes';
import type { ProgressFile } from '../records/progress';
import type { OutputRecord } from '../records/receipt';
import type { Assessment } from '../status/assess';
import type { Part } from '../status/made';
import { unvouchedError } from '../status/obstacles';
import { whyNotWhole } from './cut-off';
import { type Bin, type OldFile, putInPlace } from './replacing';
import { isSamePicture } from './same-picture';
import type { SetAside } from './set-aside';

export interface Written {
  /** Where it lies now. */
  file: string;
  /** Where it belongs. */
  full: string;
  target: number;
  /** For a copy, the hash that it must have. */
  sha256?: string;
}

export interface Placing {
  assessment: Assessment & { outputs: Outputs };
  progress: ProgressFile;
  bin: Bin;
  force: boolean;
  /** Set if the program has written in place. */
  aside?: SetAside;
}

/** What lies at these paths now. Throws if one is a person's work, unless it may go to the trash. */
export async function oldFilesAt({ assessment, force }: Placing, paths: readonly string[]) {
  const { job, snapshot, vouch } = assessment;
  const olds = new Map<string, OldFile>();
  const unvouched: string[] = [];
  for (const [at, state] of (await snapshot.hashes.ofAll(paths)).entries()) {
    const full = paths[at] as string;
    const record = state && vouch(full, state);
    if (state) olds.set(full, { state, isOurs: record !== undefined && !record.isAssumed });
    if (state?.size && !record && !force && !isInDist(job, full)) unvouched.push(full);
  }
  if (unvouched.length > 0) throw unvouchedError(assessment, unvouched);
  return olds;
}

/** Throws unless a part has all of its files, each of them whole. */
export async function assertWhole(
  { assessment }: Placing,
  part: Part,
  written: readonly Written[],
) {
  const { job, outputs } = assessment;
  const refuse = (full: string, problem: string) =>
    new OmoospaceError(
      'unwritable',
      `${job.project.pathOf(full)} ${problem}, so the old output stays.`,
      'The log may say why.',
    );
  const lacking = outputs.targets.find(
    (target) => !target.isOptional && !written.some(({ full }) => target.has(full)),
  );
  if (lacking ?? written.length === 0) {
    const target = lacking ?? outputs.targets[0];
    throw refuse(
      part === 'all' || target.hasWildcards ? target.path : target.pathAt(part),
      'was not written',
    );
  }
  for (const { file, full, target } of written) {
    const problem = await whyNotWhole(file);
    // Among the files of a folder, an empty one may be meant.
    const isMeant =
      problem === 'empty' &&
      written.length > 1 &&
      !/\.(png|jpe?g|exr|tiff?)$/i.test(full) &&
      !outputs.targets[target]?.hasFrames &&
      full !== outputs.targets[target]?.path;
    if (problem && !isMeant) throw refuse(full, `came out ${problem}`);
  }
}

/** Returns the records of the part's files, without their key. */
export async function place(
  placing: Placing,
  part: Part,
  written: readonly Written[],
): Promise<OutputRecord[]> {
  const { assessment, progress, bin, aside } = placing;
  const { job, snapshot } = assessment;
  const olds = aside
    ? undefined
    : await oldFilesAt(
        placing,
        written.map(({ full }) => full),
      );
  const planned: (Written & { state: FileState; old?: OldFile; isKept: boolean })[] = [];
  for (const each of written) {
    const { file, full } = each;
    const hidden = aside?.oldOf(full);
    const old = hidden?.old ?? olds?.get(full);
    const state = await flushedStateOf(file, full);
    if (each.sha256 && !hasContent(state, each.sha256))
      throw new OmoospaceError(
        'interrupted',
        `The original of ${full} was saved while it was copied.`,
        'Build again.',
      );
    assertNoOtherWriter(assessment, each, state);
    const isKept =
      old?.isOurs === true &&
      !old.state.isPointer &&
      (old.state.sha256 === state.sha256 || (await isSamePicture(file, hidden?.path ?? full)));
    planned.push({ ...each, old, isKept, state: isKept && old ? old.state : state });
  }
  const records = planned.map(({ full, state, target }): OutputRecord => ({
    path: job.project.pathOf(full),
    sha256: state.sha256,
    frame: part === 'all' ? undefined : part,
    target: target || undefined,
  }));
  progress.append({ outputs: records });
  for (const { file, full, state, old, isKept } of planned) {
    if (isKept) aside?.keepOld(full);
    else if (aside) snapshot.hashes.set(full, state);
    else {
      const stamp = await putInPlace(file, full, old, bin);
      if (stamp.mtimeMs === state.mtimeMs && stamp.size === state.size)
        snapshot.hashes.set(full, { ...state, ...stamp });
    }
  }
  return records;
}

/** After a power cut, a file that was never flushed may have its stamp and none of its bytes. */
async function flushedStateOf(file: string, full: string): Promise<FileState> {
  try {
    flushFile(file);
  } catch (error) {
    throw cannot('write', full, error, 'Mend that, then build again.');
  }
  const state = await hashFile(file);
  if (state) return state;
  throw new OmoospaceError('unwritable', `${full} has gone since it was written.`, 'Build again.');
}

/** Only a program knows the names of the files that it writes beside its output. */
function assertNoOtherWriter(
  { job, outputs }: Assessment,
  { full }: Written,
  { sha256 }: FileState,
): void {
  if (outputs?.targets.some((target) => target.has(full))) return;
  const path = job.project.pathOf(full);
  const other = job.project.receipts
    .listing(path)
    .find(({ id, output }) => id !== job.id && output.sha256 !== sha256);
  if (other)
    throw new OmoospaceError(
      'exists',
      `The job ${other.id} writes another ${path}.`,
      'Give each job a folder of its own in "to".',
    );
}
