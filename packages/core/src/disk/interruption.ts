import { setImmediate } from 'node:timers/promises';
import { OmoospaceError } from '../base/error';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const MS_BETWEEN_CHECKS = 50;

/** Lets a long change check for Ctrl-C between steps. */
export interface Interruption {
  signal: AbortSignal;
  /** Rejects once the user has asked to stop. Throttled: returns undefined until the next check is due. */
  look: () => Promise<void> | undefined;
}

export const UNINTERRUPTED: Interruption = {
  signal: new AbortController().signal,
  look: () => undefined,
};

/** Runs a task during which Ctrl-C does not end the process, so that the task can roll back. */
export async function withInterruption<T>(task: (by: Interruption) => Promise<T>): Promise<T> {
  const stopping = new AbortController();
  const stop = () =>
    stopping.abort(new OmoospaceError('interrupted', 'It was interrupted.', 'Run it again.'));
  // The host program's listeners would exit at once, so they are removed for the duration.
  const others = SIGNALS.map((name) => [name, process.rawListeners(name)] as const);
  for (const [name, listeners] of others) {
    process.on(name, stop);
    for (const listener of listeners) process.off(name, listener as () => void);
  }

  const { signal } = stopping;
  let checkedAt = performance.now();
  const look = () => {
    if (!signal.aborted && performance.now() - checkedAt < MS_BETWEEN_CHECKS) return undefined;
    // Signals arrive only in a turn of the event loop. Wait twice, as the first wait may end in this turn.
    return setImmediate()
      .then(() => setImmediate())
      .then(() => {
        checkedAt = performance.now();
        signal.throwIfAborted();
      });
  };
  try {
    return await task({ signal, look });
  } finally {
    for (const [name, listeners] of others) {
      for (const listener of listeners) process.on(name, listener as () => void);
      process.off(name, stop);
    }
  }
}
