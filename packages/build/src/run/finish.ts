// Writes a job's receipt, once each of its parts is made.
import fs from 'node:fs';
import { fold, ignoringFsErrors } from '@omoospace/core/base';
import { realDisk } from '@omoospace/core/disk';
import { isInDist, type Outputs } from '../jobs/outputs';
import { hasContent } from '../records/hashes';
import type { InputRecord, OutputRecord, Receipt } from '../records/receipt';
import { type Assessment, keyFor, keysFor, partsIn } from '../status/assess';
import { sortedRecordsOf } from '../status/input-records';
import type { Made, Part } from '../status/made';
import { filesInTheWay } from '../status/obstacles';
import { whyNotWhole } from './cut-off';
import type { Bin } from './replacing';

export async function writeReceipt(
  assessment: Assessment,
  done: Iterable<Made>,
  bin: Bin,
  inputs: InputRecord[] = sortedRecordsOf(assessment.hashed.values()),
): Promise<void> {
  const { job, step, progress, keys } = assessment;
  const { project, id, scene } = job;
  const all = [...done];
  const outputs = all.flatMap((made) =>
    made.outputs.map(({ path, sha256, frame, key, target, isAssumed }): OutputRecord => ({
      ...{ path, sha256, frame, target, isAssumed },
      key: key === keys?.whole ? undefined : key,
    })),
  );
  const program =
    all.find((made) => !made.isInReceipt)?.program ?? all.find((made) => made.program)?.program;
  const receipt: Receipt = { step, scene, program, inputs, outputs };
  await trashSurplus(assessment, outputs, bin);
  await project.receipts.write(id, receipt);
  for (const path of progress.keys()) ignoringFsErrors(() => fs.rmSync(path));
  if (!assessment.receipt) removeSuperseded(assessment, outputs);
}

/** After a range is shortened, the frames beyond it would pass for a part of the new render. Under `{dist}`, any former output would be shipped. */
async function trashSurplus(
  { job, outputs, receipt, progress, snapshot }: Assessment,
  kept: readonly OutputRecord[],
  bin: Bin,
) {
  const paths = new Set(kept.map(({ path }) => fold(path)));
  const earlier = [
    ...(receipt?.outputs ?? []),
    ...[...progress.values()].flat().flatMap((entry) => entry.outputs),
  ];
  for (const { path, sha256 } of earlier.filter((each) => !paths.has(fold(each.path)))) {
    const full = job.project.folder.fullOf(path);
    if (
      (isInDist(job, full) || outputs?.targets.some((target) => target.has(full))) &&
      hasContent(await snapshot.hashes.of(full), sha256)
    )
      await bin.take(full);
  }
}

/** The receipt of a step that was renamed, or of a scene that was moved by hand, vouches for nothing more. */
function removeSuperseded({ job }: Assessment, outputs: readonly OutputRecord[]): void {
  const { receipts } = job.project;
  const paths = new Set(outputs.map(({ path }) => fold(path)));
  for (const { id } of outputs[0] ? [...receipts.listing(outputs[0].path)] : []) {
    const other = id === job.id ? undefined : receipts.get(id);
    if (typeof other === 'object' && other.outputs.every(({ path }) => paths.has(fold(path))))
      receipts.remove(id);
  }
}

/** Takes the files that are there for the job's result. Returns the parts that have none. */
export async function assumeBuilt(
  assessment: Assessment & { outputs: Outputs },
  bin: Bin,
): Promise<Part[]> {
  const { job, outputs, snapshot, vouch, receipt } = assessment;
  const keys = await keysFor(assessment);
  const parts = partsIn(outputs);
  const files = filesInTheWay(assessment, parts, realDisk);
  const states = await snapshot.hashes.ofAll(files);
  const found = new Map<Part, OutputRecord[]>(parts.map((part) => [part, []]));
  for (const [at, full] of files.entries()) {
    const state = states[at];
    if (!state || (!state.isPointer && (await whyNotWhole(full)))) continue;
    const target = outputs.targets.findIndex((each) => each.has(full));
    const frame = outputs.isByFrame
      ? (outputs.targets[target]?.frameOf(full) ?? (parts[0] as number))
      : undefined;
    const record = vouch(full, state);
    found.get(frame ?? 'all')?.push({
      ...{
        path: job.project.pathOf(full),
        sha256: state.sha256,
        frame,
        target: target || undefined,
      },
      key: keyFor(keys, frame ?? 'all'),
      isAssumed: !record || record.isAssumed || undefined,
    });
  }
  const isWhole = (records: readonly OutputRecord[]) =>
    records.length > 0 &&
    outputs.targets.every(
      ({ isOptional }, at) => isOptional || records.some(({ target = 0 }) => target === at),
    );
  const made = [...found].flatMap(([part, records]): Made | [] =>
    isWhole(records)
      ? { part, outputs: records, program: receipt?.program, isInReceipt: true }
      : [],
  );
  if (made.length === 0) return parts;
  await writeReceipt({ ...assessment, outputs: undefined }, made, bin);
  return parts.filter((part) => !isWhole(found.get(part) ?? []));
}
