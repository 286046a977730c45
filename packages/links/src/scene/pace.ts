import { diskMs } from '../bytes/disk-clock';

/** A thread takes about this long to start and warm up. */
const THREAD_MS = 120;
const STRETCH_MS = 25;
/** Threads that wait for a network take no core, so there can be more of them than cores. */
const MOST_THREADS = 11;
/** One stretch of waiting may be a hiccup of the disk. */
const WAITS_IN_A_ROW = 3;

/** In milliseconds. `cpu` is of all threads, and `disk` of this one. */
const CLOCKS = {
  wall: () => process.uptime() * 1000,
  cpu() {
    const { user, system } = process.cpuUsage();
    return (user + system) / 1000;
  },
  disk: diskMs,
};

/** Tells from the last few scenes how many threads the rest are worth. */
export class Pace {
  private since?: Record<keyof typeof CLOCKS, number>;
  private count = 0;
  private waits = 0;

  constructor(
    private readonly cores: number,
    private readonly clocks = CLOCKS,
  ) {}

  /** Call it after each scene of this thread, which is one of `threads`. */
  threadsFor(left: number, threads: number): number {
    const { since, clocks } = this;
    const [ms, count] = [clocks.wall() - (since?.wall ?? 0), ++this.count];
    if (since && ms < STRETCH_MS) return threads;
    const moment = { wall: clocks.wall(), cpu: clocks.cpu(), disk: clocks.disk() };
    [this.since, this.count] = [moment, 0];
    // The first scene pays for loading code, and says nothing of the rest.
    if (!since) return threads;
    // Idle cores alone may be another program's turn, and time in calls alone a fast disk.
    const share = (moment.disk - since.disk) / ms;
    const isIdle = moment.cpu - since.cpu < 0.6 * ms * Math.min(threads, this.cores);
    this.waits = isIdle && share > 0.5 ? this.waits + 1 : 0;
    if ((ms / count) * left < 2 * THREAD_MS) return threads;
    const busy = Math.min(Math.round(this.cores / (1 - Math.min(share, 0.99))), MOST_THREADS);
    return Math.max(threads, this.waits < WAITS_IN_A_ROW ? this.cores : busy);
  }
}
