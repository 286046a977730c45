import type { Disk, Listing } from './disk';

/** A listing that takes longer than this, beyond its entries' share, has waited for a network. */
const WAITED_MS = 0.7;
const MS_AN_ENTRY = 0.005;
/** One slow listing may be a collection of garbage. So many in a row are not. */
const SLOW_IN_A_ROW = 4;
const IN_FLIGHT = 64;
const THREADS = 32;

export interface Lookup {
  absolute: string;
  /** May add more to the queue. */
  listed(listing: Listing): void;
  failed(error: unknown): void;
}

/**
 * Lists each folder of a growing queue, and reports in the queue's order. Blocking calls are the
 * fastest on a local disk. Once they turn out to wait, as on a NAS, the reads overlap instead.
 */
export async function listAll(disk: Disk, queue: readonly Lookup[]): Promise<void> {
  let [index, slow] = [0, 0];
  for (
    let next = queue[0];
    next && (slow < SLOW_IN_A_ROW || !disk.listLater);
    next = queue[++index]
  ) {
    const start = process.uptime();
    let listing: Listing;
    try {
      listing = disk.list(next.absolute);
    } catch (error) {
      next.failed(error);
      continue;
    }
    const entries = listing.files.length + listing.folders.length;
    slow = (process.uptime() - start) * 1000 > WAITED_MS + entries * MS_AN_ENTRY ? slow + 1 : 0;
    next.listed(listing);
  }

  // Node reads this when a call first waits in its process. Its default lets only 4 reads overlap.
  if (index < queue.length) process.env['UV_THREADPOOL_SIZE'] ??= String(THREADS);
  const started: Promise<() => void>[] = [];
  while (index < queue.length || started.length > 0) {
    for (let next = queue[index]; next && started.length < IN_FLIGHT; next = queue[++index]) {
      const lookup = next;
      const report = disk.listLater?.(lookup.absolute).then(
        (listing) => () => lookup.listed(listing),
        (error: unknown) => () => lookup.failed(error),
      );
      if (report) started.push(report);
    }
    (await started.shift())?.();
  }
}
