import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { counterFor, createPool, stopPool } from '@omoospace/core/base';
import type { StoredLink } from '../format/format';
import { numbering } from './numbering';
import { type Reading, readScenes } from './read-scene';

const MAX_CORES = 8;
/** Threads that wait for a network take no core, so there can be more of them than cores. */
const THREADS_ON_SLOW_DISK = 11;
/** A thread takes about half of this to start. */
const WORTH_A_THREAD_MS = 240;
const WORTH_A_THREAD_BYTES = 2 ** 27;
const SAMPLE_MS = 50;
/** At first the cores are busy compiling, which hides a slow disk. So a long job looks again. */
const MAX_SAMPLES = 8;
const WORTH_A_SAMPLE_MS = 3000;
const MAX_IN_BATCH = 16;

/** Reads in this thread, and in others too where the first scenes show that there is enough work. */
export async function readMany(paths: readonly string[], bytes: number): Promise<Reading[]> {
  const readings = new Array<Reading>(paths.length);
  const intern = linkInterner();
  const countOne = counterFor('Reading scenes', paths.length);
  let next = 0;
  const readBatch = async (size: number, read: typeof readScenes) => {
    const first = next;
    next += size;
    for (const [at, reading] of (await read(paths.slice(first, next))).entries()) {
      readings[first + at] = { ...reading, links: intern(reading) };
      countOne();
    }
  };

  let threads = Math.min(availableParallelism(), MAX_CORES);
  if (bytes <= WORTH_A_THREAD_BYTES || paths.length > MAX_IN_BATCH) {
    // The first scene is not timed, since it includes loading code.
    await readBatch(1, readScenes);
    for (let samples = 1; samples <= MAX_SAMPLES; samples++) {
      const first = next;
      const start = performance.now();
      const cpu = process.cpuUsage();
      while (next < paths.length && performance.now() - start < SAMPLE_MS)
        await readBatch(1, readScenes);
      const ms = performance.now() - start;
      const { user, system } = process.cpuUsage(cpu);
      const msLeft = (ms / Math.max(next - first, 1)) * (paths.length - next);
      if (msLeft < WORTH_A_THREAD_MS) threads = 1;
      else if ((user + system) / 1000 < ms / 2) threads = THREADS_ON_SLOW_DISK;
      if (threads === THREADS_ON_SLOW_DISK || msLeft < WORTH_A_SAMPLE_MS) break;
    }
  }

  const pool = threads > 1 ? createPool(__dirname, threads - 1) : undefined;
  const readHere: typeof readScenes = async (batch) => {
    // The other threads' answers arrive only between batches.
    if (pool) await setImmediate();
    return readScenes(batch);
  };
  // Workers only save time. If one fails, the main thread reads the same scenes and reports any error.
  const readInWorker: typeof readScenes = async (batch) =>
    (await pool?.exec<typeof readScenes>('readScenes', [batch]).catch(() => undefined)) ??
    readHere(batch);
  const size = Math.min(MAX_IN_BATCH, Math.ceil((paths.length - next) / threads / 8));
  const drain = async (read: typeof readScenes, count: number) => {
    while (next < paths.length) await readBatch(count, read);
  };
  try {
    await Promise.all([
      drain(readHere, 1),
      ...Array.from({ length: threads - 1 }, () => drain(readInWorker, size)),
    ]);
  } finally {
    stopPool(pool);
  }
  return readings;
}

/** Scenes with equal links get the same objects, so that all later work on them is done once. */
function linkInterner(): (reading: Reading) => StoredLink[] {
  const links = numbering<StoredLink>();
  const lists = new Map<string, StoredLink[]>();
  return ({ format, links: own }) => {
    const numbers = own.map((link) => links.numberOf(link, format));
    const list =
      lists.get(numbers.join()) ?? numbers.map((number) => links.all[number] as StoredLink);
    lists.set(numbers.join(), list);
    return list;
  };
}
