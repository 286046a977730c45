import fs from 'node:fs';
import { dirname } from 'node:path';
import { OmoospaceError } from '@omoospace/core/base';
import {
  AT_REST,
  flushFolder,
  isAtRest,
  type JournalGroup,
  journalBase,
  lastJournalOf,
  marksIn,
  retryWhileBusy,
} from '@omoospace/core/disk';
import { accessLimitsOf, share, writeShared } from './journal-files';
import { dropOriginals } from './originals';
import { damaged, FORMAT_VERSION, type JournalFile, parse, readText } from './read-journal';
import { isAddition, isRelink, reversed, type Step } from './steps';

/** The log has a character for each event, appended as it happens. */
export const MARK = {
  forward: '>',
  back: '<',
  made: '+',
  unmade: '-',
  copying: 'c',
  rest: AT_REST,
};
type Mark = (typeof MARK)[keyof typeof MARK];

/** One change: `<n>.json` holds its steps and is written ahead, and `<n>.log` says how far they got. */
export class Journal {
  private file: number | undefined;
  /** Marks that could not be written to a full disk. Without them the log would give a wrong position. */
  private unwritten = '';

  private constructor(
    /** The path of the journal's files, without the extension. Empty for an in-memory journal. */
    readonly base: string,
    private plan: JournalFile,
    /** How many of the steps are made. */
    public position = 0,
    private direction = MARK.forward,
    private lastMark = '',
  ) {}

  /** The caller must hold the lock. */
  static begin(root: string, plan: JournalFile): Journal {
    const base = journalBase(root, Journal.nextNumber(root));
    for (const ending of ['log', 'gone']) fs.rmSync(`${base}.${ending}`, { force: true });
    const journal = new Journal(base, { ...plan, madeRoot: plan.madeRoot || undefined });
    journal.save();
    // The journals' folder may be new too.
    for (const folder of [dirname(dirname(base)), root]) flushFolder(folder);
    return journal;
  }

  /**
   * First closes a part that is finished only according to its main journal, since no journal may
   * follow an open one.
   */
  static nextNumber(root: string): number {
    const { number, base } = lastJournalOf(root);
    if (number > 0 && !logOf(base).endsWith(MARK.rest)) Journal.last(root)?.finish();
    return lastJournalOf(root).number + 1;
  }

  /** For files in no omoospace. It can roll a failure back, and leaves nothing to undo. */
  static inMemory(command: string, steps: readonly Step[]): Journal {
    return new Journal('', { command, steps });
  }

  static last(root: string): Journal | undefined {
    const { number, base } = lastJournalOf(root);
    if (number === 0) return undefined;
    const plan = parse(`${base}.json`);
    const log = logOf(base);
    const times = (mark: Mark) => log.split(mark).length - 1;
    const position = times(MARK.made) - times(MARK.unmade);
    if (position < 0 || position > plan.steps.length) throw damaged(`${base}.log`);
    const isBack = log.lastIndexOf(MARK.back) > log.lastIndexOf(MARK.forward);
    const direction = isBack ? MARK.back : MARK.forward;
    return new Journal(base, plan, position, direction, log.slice(-1));
  }

  static lastIfSound(root: string): Journal | undefined {
    try {
      return Journal.last(root);
    } catch (error) {
      if (error instanceof OmoospaceError) return undefined;
      throw error;
    }
  }

  /** Avoids parsing the steps, since every generator calls this. */
  static isLastCutOff(root: string): boolean {
    const { number, base } = lastJournalOf(root);
    return number > 0 && !isAtRest(root, base, logOf(base));
  }

  /** The steps of each journal that can be read, the newest first. */
  static *history(root: string): Generator<readonly Step[]> {
    for (let { number } = lastJournalOf(root); number > 0; number--)
      try {
        yield parse(`${journalBase(root, number)}.json`).steps;
      } catch (error) {
        if (!(error instanceof OmoospaceError)) throw error;
      }
  }

  static forgetLast(root: string): boolean {
    const { number, base } = lastJournalOf(root);
    const steps = Journal.lastIfSound(root)?.steps ?? [];
    if (number > 0) remove(base);
    dropOriginals(root, steps);
    return number > 0;
  }

  get command(): string {
    return this.plan.command;
  }

  get steps(): readonly Step[] {
    return this.plan.steps;
  }

  get joint(): JournalGroup | undefined {
    return this.plan.joint;
  }

  /** Makes this the main journal of a change in several omoospaces. */
  lead(joint: JournalGroup): void {
    this.plan = { ...this.plan, joint };
    this.save();
  }

  get madeRoot(): boolean {
    return this.plan.madeRoot ?? false;
  }

  /** By the clock of the omoospace's own disk. */
  get madeAt(): number {
    return fs.statSync(`${this.base}.json`).mtimeMs;
  }

  get isKept(): boolean {
    return this.base !== '';
  }

  get isCutOff(): boolean {
    return this.lastMark !== MARK.rest;
  }

  get nextIndex(): number {
    return this.direction === MARK.forward ? this.position : this.position - 1;
  }

  /** The next step in the current direction, reversed when going back. */
  get next(): Step | undefined {
    const step = this.isCutOff ? this.steps[this.nextIndex] : undefined;
    return step && this.direction === MARK.back ? reversed(step) : step;
  }

  get isCopying(): boolean {
    return this.lastMark === MARK.copying;
  }

  note(mark: Mark): void {
    if (mark === MARK.forward || mark === MARK.back) this.direction = mark;
    this.lastMark = mark;
    if (!this.isKept) return;
    this.unwritten += mark;
    if (this.file === undefined) {
      this.file = fs.openSync(`${this.base}.log`, 'a');
      share(`${this.base}.log`);
    }
    while (this.unwritten)
      this.unwritten = this.unwritten.slice(fs.writeSync(this.file, this.unwritten));
    // After a crash the files show whether a step was made, but not whether a run had begun.
    if (mark !== MARK.made && mark !== MARK.unmade) fs.fsyncSync(this.file);
  }

  /** Records the steps that were made though the log had lost them. */
  catchUp(position: number): void {
    for (; this.position < position; this.position++) this.note(MARK.made);
  }

  /** Appends steps that someone has in effect made since, so that an undo reverses them too. */
  extend(steps: readonly Step[]): void {
    if (steps.length === 0) return;
    this.plan = { ...this.plan, steps: [...this.steps.slice(0, this.position), ...steps] };
    this.save();
    this.catchUp(this.steps.length);
  }

  /** Records that `next` was made. */
  advance(): void {
    const isForward = this.direction === MARK.forward;
    this.position += isForward ? 1 : -1;
    this.note(isForward ? MARK.made : MARK.unmade);
  }

  /** Ends a run that has made all of its steps or none. With none, the journal is deleted. */
  finish(): void {
    if (this.position > 0) this.note(MARK.rest);
    this.close();
    if (this.position > 0 || !this.isKept) return;
    remove(this.base);
    dropOriginals(this.root, this.steps);
  }

  close(): void {
    if (this.file !== undefined) fs.closeSync(this.file);
    this.file = undefined;
  }

  get root(): string {
    return dirname(dirname(dirname(this.base)));
  }

  private save(): void {
    // With only the steps of format 1, any release can undo it.
    const isPlain = !this.joint && !this.steps.some((step) => isRelink(step) || isAddition(step));
    const text = JSON.stringify({ formatVersion: isPlain ? 1 : FORMAT_VERSION, ...this.plan });
    writeShared(`${this.base}.json`, text, accessLimitsOf(this.root, this.steps));
  }
}

function logOf(base: string): string {
  return fs.existsSync(`${base}.log`) ? marksIn(readText(`${base}.log`)) : '';
}

// Delete the steps first: a journal without its log would say that no step was made.
function remove(base: string): void {
  for (const ending of ['json', 'log', 'gone'])
    retryWhileBusy(() => fs.rmSync(`${base}.${ending}`, { force: true }));
  flushFolder(dirname(base));
}
