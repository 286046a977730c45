let seconds = 0;

/** Makes a call to the disk, and counts its time. */
export function onDiskClock<T>(call: () => T): T {
  const start = process.uptime();
  try {
    return call();
  } finally {
    seconds += process.uptime() - start;
  }
}

/** How long this thread has spent in such calls. */
export const diskMs = () => seconds * 1000;
