// What a finished job leaves behind. It is committed, so it has no time and no path of a machine.
import { baseName, decodeText, fold } from '@omoospace/core/base';
import { OWN_FOLDER } from '@omoospace/core/disk';
import { lineOf, readVersionMark } from '@omoospace/core/names';
import type { BuildStep } from '@omoospace/core/profile';
import { sha256Of } from './hashes';

export const BUILT = `${OWN_FOLDER}/built`;
const FORMAT_VERSION = 1;

/** The keys of a step that can change its output. `tokens` has the values of those in `run`. */
export type StepRecord = Pick<BuildStep, 'name' | 'recipe' | 'run' | 'to' | 'scripts'> & {
  tokens?: Record<string, string>;
};

export interface FileRecord {
  /** From the omoospace. */
  path: string;
  sha256: string;
}

export interface InputRecord extends FileRecord {
  /** The scene that loads it, if that is not the job's own. */
  through?: string;
  /** Set on one file of each sequence or folder that is loaded whole. */
  oneOf?: 'sequence' | 'folder';
}

export interface OutputRecord extends FileRecord {
  /** Set where each frame is made by itself. */
  frame?: number;
  /** A hash of all that it was made from. A receipt omits it where that is all of its inputs. */
  key?: string;
  /** Which of the job's outputs it belongs to, if not the first. */
  target?: number;
  /** Set for a file that we did not make, and so never delete. */
  isAssumed?: true;
}

export interface Receipt {
  step: StepRecord;
  scene: string;
  /** With its version. Unset if the outputs were only assumed to be built. */
  program?: string;
  inputs: InputRecord[];
  outputs: OutputRecord[];
}

/** Names a job and its receipt. All versions of a scene share it. */
export function jobIdOf(step: string, scene: string): string {
  const { before } = readVersionMark(baseName(scene));
  const stem = [...before.normalize().replace(/[^\p{L}\p{N}_-]+/gu, '_')].slice(0, 40).join('');
  return `${fold(step)}/${fold(stem)}-${sha256Of(lineOf(scene)).slice(0, 8)}`;
}

/** Each file has a line of its own, which keeps a diff short. */
export function receiptText({ inputs, outputs, ...head }: Receipt): string {
  const list = (all: readonly object[]) =>
    `[${all.map((each) => `\n    ${JSON.stringify(each)}`).join(',')}\n  ]`;
  const members = Object.entries({ formatVersion: FORMAT_VERSION, ...head }).flatMap(
    ([key, value]) => (value === undefined ? [] : `"${key}": ${JSON.stringify(value)}`),
  );
  const lists = [`"inputs": ${list(inputs)}`, `"outputs": ${list(outputs)}`];
  return `{\n  ${[...members, ...lists].join(',\n  ')}\n}\n`;
}

export type ReceiptFlaw = 'damaged' | 'too-new';

export function parseReceipt(bytes: Buffer): Receipt | ReceiptFlaw {
  let parsed: (Partial<Receipt> & { formatVersion?: unknown }) | null;
  try {
    parsed = JSON.parse(decodeText(bytes)?.text ?? '') as typeof parsed;
  } catch {
    return 'damaged';
  }
  const { formatVersion, step, scene, program, inputs, outputs } = parsed ?? {};
  if (Number(formatVersion) > FORMAT_VERSION) return 'too-new';
  const isSound =
    formatVersion === FORMAT_VERSION &&
    typeof step?.name === 'string' &&
    typeof scene === 'string' &&
    areFileRecords(inputs) &&
    areFileRecords(outputs);
  return isSound ? { step, scene, program, inputs, outputs } : 'damaged';
}

export const areFileRecords = <T extends FileRecord>(all: T[] | undefined): all is T[] =>
  Array.isArray(all) &&
  all.every(
    (each: Partial<T> | null) =>
      typeof each?.path === 'string' &&
      !each.path.includes('\0') &&
      typeof each.sha256 === 'string',
  );
