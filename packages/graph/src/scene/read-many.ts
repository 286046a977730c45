import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { cached, counterFor, createPool, stopPool } from '@omoospace/core/base';
import { allowManyDiskCalls } from '@omoospace/core/disk';
import type { Detail, StoredLink } from '@omoospace/formats';
import type { Excerpts } from './excerpts';
import { MAX_AHEAD } from './file-bytes';
import { type RawReading, type Reading, readScenes } from './read-scene';

const MAX_CORES = 8;
/** Threads that wait for a network take no core, so there can be more of them than cores. */
const THREADS_ON_SLOW_DISK = 11;
/** A thread must load and compile the readers anew, and the first scenes take twice as long as later ones. */
const WORTH_A_THREAD_MS = 800;
const WORTH_OVERLAPPING_MS = 240;
const WORTH_A_THREAD_BYTES = 2 ** 27;
const SAMPLE_MS = 50;
/** At first the cores are busy compiling, which hides a slow disk. So a long job looks again. */
const MAX_SAMPLES = 8;
const WORTH_A_SAMPLE_MS = 3000;
/** A shorter wait for each scene is more likely for a core than for a disk. */
const MIN_WAIT_MS = 0.5;
const MAX_IN_BATCH = 16;

type ReadBatch = (paths: readonly string[], details: readonly Detail[]) => Promise<RawReading[]>;

const readInTurn: ReadBatch = (paths, details) => readScenes(paths, false, details);

/** Reads in this thread, and in others too where the first scenes show that there is enough work. */
export async function readMany(
  paths: readonly string[],
  bytes: number,
  excerpts?: Excerpts,
): Promise<Reading[]> {
  const readings = new Array<Reading>(paths.length);
  const intern = linkInterner();
  const countOne = counterFor('Reading scenes', paths.length);
  let next = 0;
  const readBatch = async (size: number, read: ReadBatch) => {
    const first = next;
    next += size;
    const batch = await read(paths.slice(first, next), excerpts?.hasRoom ? ['excerpt'] : []);
    for (const [at, { excerpt, ...reading }] of batch.entries()) {
      const { format, stamp } = reading;
      if (excerpt && stamp) excerpts?.add(paths[first + at] as string, { format, excerpt, stamp });
      readings[first + at] = { ...reading, links: intern(reading) };
      countOne();
    }
  };

  let threads = Math.min(availableParallelism(), MAX_CORES);
  let isDiskSlow = false;
  if (paths.length > MAX_IN_BATCH) allowManyDiskCalls();
  if (bytes <= WORTH_A_THREAD_BYTES || paths.length > MAX_IN_BATCH) {
    // The first scene is not timed, since it includes loading code.
    await readBatch(1, readInTurn);
    for (let samples = 1; samples <= MAX_SAMPLES; samples++) {
      const first = next;
      const start = performance.now();
      const cpu = process.cpuUsage();
      while (next < paths.length && performance.now() - start < SAMPLE_MS)
        await readBatch(1, readInTurn);
      const ms = performance.now() - start;
      const { user, system } = process.cpuUsage(cpu);
      const count = Math.max(next - first, 1);
      const msLeft = (ms / count) * (paths.length - next);
      const waited = ms - (user + system) / 1000;
      isDiskSlow = msLeft >= WORTH_OVERLAPPING_MS && waited > Math.max(ms / 2, count * MIN_WAIT_MS);
      if (msLeft < WORTH_A_THREAD_MS && !isDiskSlow) threads = 1;
      if (isDiskSlow || msLeft < WORTH_A_SAMPLE_MS) break;
    }
  }
  // One thread can wait for many small files at once. A large one is read in steps, which each block it.
  const overlaps = isDiskSlow && bytes <= paths.length * MAX_AHEAD;
  if (isDiskSlow && !overlaps) threads = THREADS_ON_SLOW_DISK;

  const pool = threads > 1 ? createPool(__dirname, threads - 1) : undefined;
  const readHere: ReadBatch = async (batch, details) => {
    // The other threads' answers arrive only between batches.
    if (pool) await setImmediate();
    return readScenes(batch, overlaps, details);
  };
  // Workers only save time. If one fails, the main thread reads the same scenes and reports any error.
  const readInWorker: ReadBatch = async (batch, details) =>
    (await pool
      ?.exec<typeof readScenes>('readScenes', [batch, overlaps, details])
      .catch(() => undefined)) ?? readHere(batch, details);
  const size = Math.min(MAX_IN_BATCH, Math.ceil((paths.length - next) / threads / 8));
  const drain = async (read: ReadBatch, count: number) => {
    while (next < paths.length) await readBatch(count, read);
  };
  try {
    await Promise.all([
      ...Array.from({ length: overlaps ? MAX_IN_BATCH : 1 }, () => drain(readHere, 1)),
      ...Array.from({ length: threads - 1 }, () => drain(readInWorker, size)),
    ]);
  } finally {
    stopPool(pool);
  }
  return readings;
}

/** Scenes with equal links get the same objects, so that all later work on them is done once. */
function linkInterner(): (reading: RawReading) => StoredLink[] {
  const links: StoredLink[] = [];
  const numbers = new Map<string, number>();
  const lists = new Map<string, StoredLink[]>();
  return ({ format, links: own }) => {
    const list = own.map((json) =>
      cached(numbers, format + json, () => links.push(JSON.parse(json) as StoredLink) - 1),
    );
    return cached(lists, list.join(), () => list.map((number) => links[number] as StoredLink));
  };
}
