import { availableParallelism } from 'node:os';
import type { Worker } from 'node:worker_threads';
import type { StoredLink } from '../format/format';
import { numbering } from './numbering';
import { type Claims, readClaimed } from './claims';
import { type Reading, readScene } from './read-scene';
import { threadFor } from './thread';

/** A thread takes about this long to start and warm up. */
const THREAD_MS = 120;
const MOST_WORKING = 8;
/** Threads that wait for a network take no core, so there can be more of them. */
const WAITING = 10;
/** One stretch of waiting may be another program's turn on the core. */
const WAITS_IN_A_ROW = 3;
const WORTH_A_THREAD_BYTES = 2 ** 27;

/** Reads in this thread, and calls others in once the rest looks like enough work. */
export async function readMany(paths: readonly string[], bytes: number): Promise<Reading[]> {
  const readings = new Array<Reading | undefined>(paths.length).fill(undefined);
  const shared = sharing();
  const claims: Claims = { paths, next: new Int32Array(new SharedArrayBuffer(4)) };
  const workers: Worker[] = [];
  let [left, running, wake] = [paths.length, 0, () => {}];
  const take = (index: number, reading: Reading) => {
    readings[index] = { ...reading, links: shared(reading) };
    if (--left === 0) wake();
  };
  const callIn = (count: number) => {
    while (workers.length < Math.min(count, left - 1)) {
      const worker = threadFor(claims);
      worker.on('message', ([index, reading]: [number, Reading]) => take(index, reading));
      worker.on('exit', () => --running === 0 && wake());
      running++;
      workers.push(worker);
    }
  };

  const cores = Math.min(availableParallelism(), MOST_WORKING) - 1;
  if (bytes > WORTH_A_THREAD_BYTES) callIn(cores);
  const pace = new Pace();
  try {
    await readClaimed(claims, (index, reading) => {
      take(index, reading);
      const { msEach, isWaiting } = pace.next();
      if (msEach * (paths.length - index) > 2 * THREAD_MS) callIn(isWaiting ? WAITING : cores);
    });
    if (left > 0 && running > 0) await new Promise<void>((resolve) => (wake = resolve));
  } finally {
    for (const worker of workers) void worker.terminate();
  }
  for (const [index, path] of paths.entries()) readings[index] ??= await readScene(path);
  return readings as Reading[];
}

/** How long the last few scenes took, and whether that time went into waiting. */
class Pace {
  private since?: { ms: number; cpu: NodeJS.CpuUsage };
  private count = 0;
  private waits = 0;

  next(): { msEach: number; isWaiting?: boolean } {
    const now = process.uptime() * 1000;
    const [ms, count] = [now - (this.since?.ms ?? now), ++this.count];
    if (this.since && ms < 25) return { msEach: 0 };
    // The first scene pays for loading code, and says nothing of the rest.
    const { user, system } = process.cpuUsage(this.since?.cpu);
    [this.since, this.count] = [{ ms: now, cpu: process.cpuUsage() }, 0];
    this.waits = (user + system) / 1000 < ms / 3 ? this.waits + 1 : 0;
    return { msEach: ms / count, isWaiting: this.waits >= WAITS_IN_A_ROW };
  }
}

/** Scenes with equal links get the same objects, so that all later work on them is done once. */
function sharing(): (reading: Reading) => StoredLink[] {
  const [links, lists] = [numbering<StoredLink>(), new Map<string, StoredLink[]>()];
  return ({ format, links: own }) => {
    const numbers = own.map((link) => links.numberOf(link, format));
    const list =
      lists.get(numbers.join()) ?? numbers.map((number) => links.all[number] as StoredLink);
    lists.set(numbers.join(), list);
    return list;
  };
}
