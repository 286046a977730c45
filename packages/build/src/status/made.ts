// The files that builds have made for a job, as its receipt and its progress files list them.
import { fold, groupBy, isWithin } from '@omoospace/core/base';
import type { Job } from '../jobs/job';
import type { Outputs } from '../jobs/outputs';
import { type FileState, hasContent } from '../records/hashes';
import type { ProgressEntry } from '../records/progress';
import type { OutputRecord, Receipt } from '../records/receipt';

/** What is made at one time: a frame, or all of an output that has no separate frames. */
export type Part = number | 'all';

/** The files of one part, from one run of a program. */
export interface Made {
  part: Part;
  outputs: OutputRecord[];
  key?: string;
  program?: string;
  isInReceipt: boolean;
}

export const partOf = ({ frame }: OutputRecord): Part => frame ?? 'all';

/** Those of a later build come first. */
export function madeBy(receipt: Receipt | undefined, progress: readonly ProgressEntry[]) {
  const groupsOf = (
    { outputs, program }: Pick<Receipt, 'outputs' | 'program'>,
    isInReceipt: boolean,
  ) =>
    [...groupBy(outputs, partOf)].map(([part, own]): Made => ({
      part,
      outputs: own,
      key: own[0]?.key,
      program,
      isInReceipt,
    }));
  const confirmed = progress.toReversed().filter(({ outputs }) => outputs[0]?.key !== undefined);
  const all = confirmed.flatMap((entry) => groupsOf(entry, false));
  return groupBy(receipt ? all.concat(groupsOf(receipt, true)) : all, ({ part }) => part);
}

/** Whether its files lie where the job writes now. */
export function isAt({ outputs }: Made, { targets }: Outputs, { project }: Job): boolean {
  const paths = outputs.map(({ path }) => project.folder.fullOf(path));
  const isInPlace = ({ target = 0 }: OutputRecord, at: number) =>
    isWithin(fold(paths[at] as string), fold(targets[target]?.base ?? '\0'));
  const [main] = targets;
  const hasMain = main.isOptional || paths.some((path) => main.has(path));
  if (!hasMain || outputs.length === 1) return hasMain;
  const isNamed = ({ target = 0 }: OutputRecord) =>
    paths.some((path) => targets[target]?.has(path));
  return outputs.every((output, at) => isInPlace(output, at) && isNamed(output));
}

/** Whether the name that each of its files would now have is known. */
export function canCopy({ outputs }: Made, { targets }: Outputs): boolean {
  const own = outputs.map(({ target = 0 }) => target);
  return new Set(own).size === own.length && own.every((at) => targets[at]?.hasWildcards === false);
}

/** Tells the record that vouches for a file as it is now. Without one, a person has made or changed the file. */
export function voucherIn(
  { project }: Job,
  receipt: Receipt | undefined,
  progress: readonly ProgressEntry[],
) {
  let own: Map<string, OutputRecord[]> | undefined;
  const recordsOf = (full: string) => {
    own ??= groupBy(
      [...progress.flatMap(({ outputs }) => outputs), ...(receipt?.outputs ?? [])],
      ({ path }) => fold(path),
    );
    const path = project.pathOf(full);
    return { own: own.get(fold(path)) ?? [], others: () => project.receipts.listing(path) };
  };
  return (full: string, state: FileState): OutputRecord | undefined => {
    const { own: listed, others } = recordsOf(full);
    const fits = ({ sha256 }: OutputRecord) => hasContent(state, sha256);
    return listed.findLast(fits) ?? others().find(({ output }) => fits(output))?.output;
  };
}

export type Voucher = ReturnType<typeof voucherIn>;
