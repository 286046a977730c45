import { createPool, stopPool } from '@omoospace/core/base';
import type { Preview, PreviewRequest } from './messages';
import type { PreviewSetting } from './preview';

/** An abandoned preview gets this long to finish, which is about the cost of starting a new thread. */
const GRACE_MS = 400;
const MAX_SECONDS = 120;

const faultOf = (message: string) =>
  JSON.stringify({ fault: { severity: 'error', message } } satisfies Preview);

/**
 * Makes one preview at a time, in a worker thread. A huge count, an endless query or a slow pattern
 * then blocks neither a save nor Ctrl-C, and can be stopped.
 */
export class Previewer {
  private readonly pool = createPool(__dirname);
  private last = Promise.resolve();

  constructor(private readonly setting: PreviewSetting) {}

  /** Sends each part as JSON. `signal` aborts when the client stops waiting. */
  preview(
    request: PreviewRequest,
    send: (part: string) => void,
    signal: AbortSignal,
  ): Promise<void> {
    return (this.last = this.last.then(() =>
      signal.aborted ? undefined : this.run(request, send, signal),
    ));
  }

  stop(): void {
    stopPool(this.pool);
  }

  private async run(
    request: PreviewRequest,
    send: (part: string) => void,
    signal: AbortSignal,
  ): Promise<void> {
    const task = this.pool.exec('preview', [request, this.setting], { on: send });
    const timers: NodeJS.Timeout[] = [];
    let whyStopped: string | undefined;
    const stopAfter = (ms: number, why: string) => {
      const stop = () => {
        whyStopped = why;
        task.cancel();
      };
      timers.push(setTimeout(stop, ms).unref());
    };
    const giveUp = () => stopAfter(GRACE_MS, 'The preview was stopped.');
    signal.addEventListener('abort', giveUp);
    stopAfter(
      MAX_SECONDS * 1000,
      `The preview took over ${MAX_SECONDS} seconds. Lower its counts, or look for an endless query or a slow pattern.`,
    );
    try {
      await task;
    } catch (error) {
      send(faultOf(whyStopped ?? `The preview failed: ${(error as Error).message}`));
    } finally {
      timers.forEach(clearTimeout);
      signal.removeEventListener('abort', giveUp);
    }
  }
}
