import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { deflateRawSync, type ZlibOptions } from 'node:zlib';

export interface Job {
  bytes: Uint8Array;
  options: ZlibOptions;
}

/** Some files' bytes, end to end. One buffer crosses between threads far faster than many. */
interface Batch {
  bytes: Uint8Array<ArrayBuffer>;
  lengths: number[];
}

/** With more than this waiting for the thread, the caller has time to spare, and works too. */
const MOST_WAITING = 3;

/** Deflates batches of small files on another core. Node's own threads take longer to hand one over than to pack it. */
export class Deflater {
  private worker?: Worker;
  private readonly waiting: { jobs: Job[]; resolve: (packed: Uint8Array[]) => void }[] = [];
  private isAlone = availableParallelism() < 2;
  private batches = 0;

  deflate(jobs: Job[]): Promise<Uint8Array[]> {
    // A package of one batch is done before a thread has started.
    if (this.isAlone || this.batches++ === 0 || this.waiting.length >= MOST_WAITING)
      return Promise.resolve(deflatedHere(jobs));
    const batch = joined(jobs.map(({ bytes }) => bytes));
    (this.worker ??= this.start()).postMessage(
      [batch, jobs.map(({ options }) => options)],
      [batch.bytes.buffer],
    );
    return new Promise((resolve) => this.waiting.push({ jobs, resolve }));
  }

  stop(): void {
    void this.worker?.terminate();
  }

  private start(): Worker {
    const code = `(${String(serve)})(${String(joined)}, ${String(split)})`;
    return new Worker(code, { eval: true })
      .on('message', (batch: Batch) => this.waiting.shift()?.resolve(split(batch)))
      .on('error', () => {
        this.isAlone = true;
        for (const { jobs, resolve } of this.waiting.splice(0)) resolve(deflatedHere(jobs));
      });
  }
}

const deflatedHere = (jobs: Job[]) =>
  jobs.map(({ bytes, options }) => deflateRawSync(bytes, options));

// The thread runs these three from their text, so they use nothing else of this file.

function serve(join: typeof joined, part: typeof split): void {
  const { parentPort } = process.getBuiltinModule('node:worker_threads');
  const zlib = process.getBuiltinModule('node:zlib');
  parentPort?.on('message', ([batch, options]: [Batch, ZlibOptions[]]) => {
    const packed = join(part(batch).map((bytes, at) => zlib.deflateRawSync(bytes, options[at])));
    parentPort.postMessage(packed, [packed.bytes.buffer]);
  });
}

function joined(pieces: readonly Uint8Array[]): Batch {
  const lengths = pieces.map(({ length }) => length);
  const bytes = new Uint8Array(lengths.reduce((sum, length) => sum + length, 0));
  pieces.reduce((start, piece) => (bytes.set(piece, start), start + piece.length), 0);
  return { bytes, lengths };
}

function split({ bytes, lengths }: Batch): Uint8Array[] {
  let end = 0;
  return lengths.map((length) => bytes.subarray(end, (end += length)));
}
