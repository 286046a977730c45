import { join } from 'node:path';

/** What the build makes of the `worker.ts` in a folder of the source. Tests put their own in its place. */
export const workerPath = (folder: string) => join(folder, 'worker.js');
