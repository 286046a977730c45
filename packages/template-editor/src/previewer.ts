import { Worker } from 'node:worker_threads';
import type { Preview, PreviewRequest } from './messages';
import type { PreviewSetting } from './preview';

/** About what a new thread costs, so a preview that is no longer wanted gets this long to end. */
const GRACE_MS = 400;
const MAX_SECONDS = 120;

const faultOf = (message: string) =>
  JSON.stringify({ fault: { severity: 'error', message } } satisfies Preview);

/**
 * Makes one preview at a time, in a thread. A huge count, an endless query or a slow pattern then
 * holds up neither a save nor Ctrl-C, and can be stopped.
 */
export class Previewer {
  private thread?: Worker;
  private last = Promise.resolve();

  constructor(
    private readonly threadPath: string,
    private readonly setting: PreviewSetting,
  ) {}

  /** Sends each part as JSON. `signal` says that nobody waits for them any more. */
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
    void this.thread?.terminate();
    this.thread = undefined;
  }

  private run(
    request: PreviewRequest,
    send: (part: string) => void,
    signal: AbortSignal,
  ): Promise<void> {
    const thread = (this.thread ??= new Worker(this.threadPath, { workerData: this.setting }));
    thread.unref();
    return new Promise((resolve) => {
      const timers: NodeJS.Timeout[] = [];
      const later = (step: () => void, ms: number) =>
        void timers.push(setTimeout(step, ms).unref());
      const giveUp = () => later(() => fail('The preview was stopped.'), GRACE_MS);
      const hear = (part: string | null) => (part === null ? end() : send(part));
      const end = () => {
        timers.forEach(clearTimeout);
        signal.removeEventListener('abort', giveUp);
        thread.off('message', hear).removeAllListeners('error');
        // One that is being stopped may still fail, and must not take the server with it.
        thread.on('error', () => undefined);
        resolve();
      };
      const fail = (message: string) => {
        this.stop();
        send(faultOf(message));
        end();
      };
      later(
        () =>
          fail(
            `The preview took over ${MAX_SECONDS} seconds. Lower its counts, or look for an endless query or a slow pattern.`,
          ),
        MAX_SECONDS * 1000,
      );
      signal.addEventListener('abort', giveUp);
      thread
        .on('message', hear)
        .on('error', (error) => fail(`The preview failed: ${error.message}`));
      thread.postMessage(request);
    });
  }
}
