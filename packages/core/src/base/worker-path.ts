import { join } from 'node:path';

/** The path of the built `worker.ts` of a source folder. Tests replace this module. */
export const workerPath = (folder: string) => join(folder, 'worker.js');
