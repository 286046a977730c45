import { availableParallelism } from 'node:os';
import type { Worker } from 'node:worker_threads';
import type { StoredLink } from '../format/format';
import { numbering } from './numbering';
import { type Claims, readClaimed } from './claims';
import { Pace } from './pace';
import { type Reading, readScene } from './read-scene';
import { threadFor } from './thread';

const MOST_CORES = 8;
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
  const growTo = (threads: number) => {
    while (workers.length + 1 < Math.min(threads, left)) {
      const worker = threadFor(claims);
      worker.on('message', ([index, reading]: [number, Reading]) => take(index, reading));
      worker.on('exit', () => --running === 0 && wake());
      running++;
      workers.push(worker);
    }
  };

  const cores = Math.min(availableParallelism(), MOST_CORES);
  if (bytes > WORTH_A_THREAD_BYTES) growTo(cores);
  const pace = new Pace(cores);
  try {
    await readClaimed(claims, (index, reading) => {
      take(index, reading);
      growTo(pace.threadsFor(paths.length - index, workers.length + 1));
    });
    if (left > 0 && running > 0) await new Promise<void>((resolve) => (wake = resolve));
  } finally {
    for (const worker of workers) void worker.terminate();
  }
  for (const [index, path] of paths.entries()) readings[index] ??= await readScene(path);
  return readings as Reading[];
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
