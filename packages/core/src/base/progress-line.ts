import { AsyncLocalStorage } from 'node:async_hooks';
import type { ProgressOptions } from './progress';
import { formatBytes, formatNumber, printable } from './text';

interface Screen {
  write(text: string): unknown;
  isTTY?: boolean;
  columns?: number;
}

/** One line at the bottom of a terminal. On any other screen it shows nothing. */
export interface StatusLine extends ProgressOptions {
  show(text: string): void;
  /** Makes room for other output. */
  clear(): void;
}

const CLEAR_LINE = '\r\u001b[K';
const MS_BETWEEN_DRAWS = 100;
const SECOND = 1000;

const NO_LINE: StatusLine = { show: () => undefined, clear: () => undefined };

/** Drawn by the work itself, since no timer fires during synchronous work. */
class TerminalLine implements StatusLine {
  private isDrawn = false;
  private drawnAt = Date.now();
  /** What `showWait` repeats. Unset after other output, which may be a question. */
  private status?: string = 'Working';
  private readonly steps = new Set<string>();

  constructor(
    private readonly screen: Screen,
    private readonly quietUntil: number,
  ) {}

  show = (text: string) => {
    this.status = text;
    this.drawnAt = Date.now();
    this.draw(text);
  };

  clear = () => {
    if (this.isDrawn) this.screen.write(CLEAR_LINE);
    this.isDrawn = false;
    this.status = undefined;
  };

  onProgress: ProgressOptions['onProgress'] = ({ step, doneBytes, totalBytes }) =>
    this.report(step, () => {
      const percent = Math.floor((100 * doneBytes) / Math.max(totalBytes, 1));
      return `${percent}% of ${formatBytes(totalBytes)}`;
    });

  /** A new step is drawn at once, since its first item may take long. One that recurs for each item of another is not. */
  report(step: string, amount: () => string): void {
    const isDue = this.status === undefined || Date.now() - this.drawnAt >= MS_BETWEEN_DRAWS;
    if (this.steps.has(step) && !isDue) return;
    this.steps.add(step);
    this.show(`${step}: ${amount()}`);
  }

  /** Counts the seconds while the work reports nothing, as during a download or a copy. */
  showWait = () => {
    const seconds = Math.round((Date.now() - this.drawnAt) / SECOND);
    if (this.status && seconds > 0) this.draw(`${this.status} (${seconds} s)`);
  };

  private draw(text: string): void {
    if (Date.now() < this.quietUntil) return;
    this.isDrawn = true;
    // A line that wraps could not be wiped.
    this.screen.write(CLEAR_LINE + printable(text).slice(-(this.screen.columns || 80) + 1));
  }
}

const lines = new AsyncLocalStorage<TerminalLine | undefined>();

interface LineOptions {
  /** Draws nothing in the first second, for output that is stored. */
  isDelayed?: boolean;
}

/** Runs a task with a status line, and wipes the line after it. Nested tasks share one line. */
export async function withStatusLine<T>(
  screen: Screen,
  task: (line: StatusLine) => Promise<T>,
  { isDelayed }: LineOptions = {},
): Promise<T> {
  const outer = lines.getStore();
  const canWipe = screen.isTTY && process.env['TERM'] !== 'dumb';
  const line =
    outer ?? (canWipe ? new TerminalLine(screen, isDelayed ? Date.now() + SECOND : 0) : undefined);
  if (!line) return task(NO_LINE);
  const timer = outer ? undefined : setInterval(line.showWait, SECOND).unref();
  try {
    return await lines.run(line, task, line);
  } finally {
    clearInterval(timer);
    line.clear();
  }
}

/** Runs a task with one line of progress if `screen` is a terminal, and wipes the line after it. */
export const withProgress = <T>(
  screen: Screen,
  task: (options: ProgressOptions) => Promise<T>,
  options?: LineOptions,
) => withStatusLine(screen, ({ onProgress }) => task(onProgress ? { onProgress } : {}), options);

/** For a server, which is idle most of the time. */
export function withoutProgress<T>(task: () => T): T {
  clearProgress();
  return lines.run(undefined, task);
}

/** Wipes the running task's line, before other output or a question. */
export const clearProgress = () => lines.getStore()?.clear();

/** Names a step that has nothing to count, on the running task's line. */
export const showStep = (step: string) => lines.getStore()?.show(step);

/** Starts a step on the running task's line. Call the result for each item that is done. */
export function counterFor(step: string, total?: number): () => void {
  const line = lines.getStore();
  if (!line || total === 0) return () => undefined;
  let done = -1;
  const amount = () => formatNumber(done) + (total ? ` of ${formatNumber(total)}` : '');
  const next = () => {
    done++;
    line.report(step, amount);
  };
  next();
  return next;
}

/** The items, which are counted on the running task's line as a loop takes them. */
export function* counted<T>(step: string, items: readonly T[] | ReadonlySet<T>): Generator<T> {
  const countOne = counterFor(step, 'size' in items ? items.size : items.length);
  for (const item of items) {
    yield item;
    countOne();
  }
}
