import type { ProgressOptions } from './progress';
import { formatBytes, printable } from './text';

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

export async function withStatusLine<T>(
  screen: Screen,
  task: (line: StatusLine) => Promise<T>,
): Promise<T> {
  let drawnAt: number | undefined;
  const show = (text: string) => {
    if (!screen.isTTY) return;
    drawnAt = Date.now();
    // A line that wraps could not be wiped.
    screen.write(CLEAR_LINE + printable(text).slice(-(screen.columns || 80) + 1));
  };
  const clear = () => {
    if (drawnAt !== undefined) screen.write(CLEAR_LINE);
    drawnAt = undefined;
  };
  const onProgress: ProgressOptions['onProgress'] = ({ step, doneBytes, totalBytes }) => {
    if (drawnAt !== undefined && Date.now() - drawnAt < MS_BETWEEN_DRAWS) return;
    const percent = Math.floor((100 * doneBytes) / Math.max(totalBytes, 1));
    show(`${step}: ${percent}% of ${formatBytes(totalBytes)}`);
  };
  try {
    return await task({ show, clear, ...(screen.isTTY && { onProgress }) });
  } finally {
    clear();
  }
}

/** Runs a task with one line of progress if `screen` is a terminal, and wipes the line after it. */
export const withProgress = <T>(screen: Screen, task: (options: ProgressOptions) => Promise<T>) =>
  withStatusLine(screen, ({ onProgress }) => task(onProgress ? { onProgress } : {}));
