// Decides from content what a job has left to do, and why.
import { OmoospaceError } from '@omoospace/core/base';
import { numbersIn } from '@omoospace/formats';
import type { FrameKeys } from '../frames/frame-keys';
import { areComplete, type Inputs } from '../jobs/inputs';
import type { Job } from '../jobs/job';
import { isInDist, type Outputs } from '../jobs/outputs';
import type { Survey } from '../jobs/survey';
import { stepRecordOf } from '../jobs/tokens';
import { hasContent, sha256Of } from '../records/hashes';
import { type ProgressEntry, readProgress } from '../records/progress';
import type { Receipt, StepRecord } from '../records/receipt';
import { recipeOf } from '../recipes';
import {
  type AbsentHash,
  changesSince,
  type HashedInput,
  hashInputs,
  pathKeyOf,
  sortedRecordsOf,
} from './input-records';
import { canCopy, isAt, type Made, madeBy, type Part, type Voucher, voucherIn } from './made';
import type { Reason } from './reasons';

export interface AssessOptions {
  /** Set where files that git ignores may be absent. */
  absentHash?: AbsentHash;
  /** The program that would make what is left. Frames of another version are made again. */
  program?: string;
  /** Makes a retouched frame again. */
  force?: boolean;
  /** Reads the receipt again, which another build may have written since. */
  reload?: boolean;
}

export interface Assessment extends Survey {
  step: StepRecord;
  hashed: Map<string, HashedInput>;
  receipt?: Receipt;
  /** By the path of their file. */
  progress: Map<string, ProgressEntry[]>;
  vouch: Voucher;
  /** Empty if it is current. */
  reasons: Reason[];
  done: Map<Part, Made>;
  todo: Part[];
  /** Those of `todo` that an earlier version of the scene has made, in another place. */
  copies: Map<Part, Made>;
  /** Set if its receipt does not list what there is now. */
  isReceiptBehind: boolean;
  /** Set once it was needed, which is never while nothing has changed. */
  keys?: Keys;
  /** How many files that git ignores are absent, and were taken on trust. */
  absent: number;
}

export interface Keys extends Partial<FrameKeys> {
  /** The hash of the step and of all inputs. */
  whole: string;
}

export const keyFor = (keys: Keys, part: Part) => keys.of?.(part) ?? keys.whole;

/** The step's name cannot change its output. */
const textOf = ({ recipe, run, to, scripts, tokens }: StepRecord) =>
  JSON.stringify([recipe, run, to, scripts, tokens]);

export function wholeKeyOf(step: StepRecord, hashed: Assessment['hashed']): string {
  const lines = sortedRecordsOf(hashed.values()).map(
    ({ path, sha256 }) => `${sha256} ${pathKeyOf(path)}`,
  );
  return sha256Of([textOf(step), ...lines].join('\n'));
}

export async function keysFor(
  assessment: Pick<Assessment, keyof Survey | 'step' | 'hashed' | 'keys'>,
) {
  const { job, step, hashed, inputs, outputs } = assessment;
  const isKnown = outputs && areComplete(inputs);
  return (assessment.keys ??= {
    whole: wholeKeyOf(step, hashed),
    ...(isKnown && (await recipeOf(job).keysOf?.(assessment))),
  });
}

/** Judges the outputs as they are now against the inputs as they were. */
export function reassess(before: Assessment, options: AssessOptions): Promise<Assessment> {
  before.snapshot.forget((full) => !before.inputs.files.has(full));
  return assess(before, options);
}

export async function assess(survey: Survey, options: AssessOptions = {}): Promise<Assessment> {
  const { job, snapshot, inputs, outputs } = survey;
  const { project, id } = job;
  // A build writes its receipt before it removes its progress, so they are read in the other order.
  const progress = readProgress(project.top, id);
  const stored = options.reload ? project.receipts.reload(id) : project.receipts.get(id);
  if (stored === 'too-new') throw tooNew(job);
  const receipt = typeof stored === 'object' ? stored : undefined;
  const entries = [...progress.values()].flat();

  let absent = 0;
  const absentHash: AbsentHash = (full, recorded) => {
    const hash = options.absentHash?.(full, recorded);
    if (hash !== undefined) absent++;
    return hash;
  };
  const isPartial = inputs.isPartial || inputs.missing.length > 0;
  const hashed = await hashInputs(
    inputs,
    snapshot,
    isPartial ? receipt?.inputs : undefined,
    absentHash,
  );
  const own = stepRecordOf(job, outputs?.range);
  const step =
    outputs || !receipt ? own : { ...own, tokens: { ...receipt.step.tokens, ...own.tokens } };
  if (step.tokens && Object.keys(step.tokens).length === 0) delete step.tokens;
  const changes = changesOf(job, stored, step, hashed);

  const assessment: Assessment = {
    ...survey,
    ...{ step, hashed, receipt, progress, vouch: voucherIn(job, receipt, entries) },
    ...{ reasons: [], done: new Map(), todo: [], copies: new Map(), absent: 0 },
    isReceiptBehind: changes.length + entries.length > 0,
  };
  const faults = await sortParts(assessment, changes.length === 0, { ...options, absentHash });
  const doubts = inputs.doubts.map((fault): Reason => ({ kind: 'unsettled', fault }));
  const { todo } = assessment;
  const causes = todo.length > 0 || (receipt === undefined && stored) ? changes : [];
  const isExplained = todo.length === 0 || causes.length + faults.length + doubts.length > 0;
  assessment.reasons = [...causes, ...faults, ...doubts];
  // All of its files are there, and it stopped just before it wrote its receipt.
  if (!isExplained || (todo.length === 0 && entries.length > 0 && !isListed(assessment)))
    assessment.reasons.push({ kind: 'unfinished' });
  assessment.absent = absent;
  return assessment;
}

const isListed = ({ done }: Assessment) => [...done.values()].every((made) => made.isInReceipt);

const tooNew = ({ id }: Job) =>
  new OmoospaceError(
    'unreadable',
    `The receipt ${id}.json is from a later release of omoospace.`,
    'Update omoospace.',
  );

function changesOf(
  { id }: Job,
  stored: Receipt | 'damaged' | undefined,
  step: StepRecord,
  hashed: Assessment['hashed'],
): Reason[] {
  if (!stored) return [{ kind: 'new' }];
  if (stored === 'damaged') return [{ kind: 'damaged-receipt', path: id }];
  const changes = changesSince(stored.inputs, hashed);
  return textOf(step) === textOf(stored.step) ? changes : [{ kind: 'step' }, ...changes];
}

export const partsIn = ({ range, isByFrame }: Outputs): Part[] =>
  isByFrame && range ? numbersIn(range) : ['all'];

/** Fills `done`, `todo` and `copies`. Returns what is wrong with the outputs. */
async function sortParts(
  assessment: Assessment,
  isUnchanged: boolean,
  { absentHash, program, force }: AssessOptions,
): Promise<Reason[]> {
  const { job, snapshot, inputs, outputs, receipt, progress, done, todo, copies } = assessment;
  const made = madeBy(receipt, [...progress.values()].flat());
  const parts = outputs
    ? partsIn(outputs)
    : [...new Set<Part>(made.size > 0 ? made.keys() : ['all'])];
  const keys = assessment.isReceiptBehind && made.size > 0 ? await keysFor(assessment) : undefined;
  // A part with the whole key is from a run in which the program has shown that the others cannot be trusted.
  if (keys && [...made.values()].flat().some(({ key }) => key === keys.whole)) delete keys.of;
  const hasKeyedReceipt = receipt?.outputs.every(({ key }) => key !== undefined);
  const isFresh = ({ part, key, isInReceipt }: Made) => {
    if (isDoubted(inputs, isInReceipt)) return false;
    if (isInReceipt && (isUnchanged || !hasKeyedReceipt)) return isUnchanged;
    return keys && key === keyFor(keys, part);
  };
  const fresh = parts.map((part) => made.get(part)?.filter(isFresh) ?? []);
  const fullOf = (path: string) => job.project.folder.fullOf(path);
  await snapshot.read(fresh.flat().flatMap((each) => each.outputs.map(({ path }) => fullOf(path))));

  const wanted =
    recipeOf(job).versionOf && (program ?? fresh.flat().find((each) => !each.isInReceipt)?.program);
  const faults: Reason[] = [];
  const once = new Set<Reason['kind']>();
  parts.forEach((part, at) => {
    let found: Reason[] = [];
    for (const each of fresh[at] ?? []) {
      const isHere = !outputs || isAt(each, outputs, job);
      found = faultsOf(each, assessment, absentHash);
      if (wanted && each.program && each.program !== wanted) found = [{ kind: 'program' }];
      else if (!isHere) {
        if (found.length === 0 && keys?.of && canCopy(each, outputs)) copies.set(part, each);
        found = [{ kind: 'moved-output' }];
      }
      if (!found.every(({ kind }) => kind === 'retouched' && !force)) continue;
      done.set(part, each);
      if (found.length === 0) break;
    }
    if (done.has(part)) copies.delete(part);
    else todo.push(part);
    for (const fault of found) {
      if ('path' in fault || !once.has(fault.kind)) faults.push(fault);
      once.add(fault.kind);
    }
  });
  return faults;
}

/** While a link is not settled, only the build that is under way can be trusted. */
const isDoubted = ({ doubts }: Inputs, isInReceipt: boolean) => isInReceipt && doubts.length > 0;

function faultsOf(
  made: Made,
  { job, snapshot, vouch }: Assessment,
  absentHash?: AbsentHash,
): Reason[] {
  const faults: Reason[] = [];
  for (const { path, sha256 } of made.outputs) {
    const full = job.project.folder.fullOf(path);
    const state = snapshot.at(full);
    if (hasContent(state, sha256) || (!state && absentHash?.(full, sha256))) continue;
    if (!state?.size) faults.push({ kind: 'output-missing', path });
    else if (isInDist(job, full)) faults.push({ kind: 'changed', path });
    else faults.push(vouch(full, state) ? { kind: 'unfinished' } : { kind: 'retouched', path });
  }
  return faults;
}
