import type { Detail } from '@omoospace/formats';
import { worker } from 'workerpool';
import { recheck } from './recheck';

worker({
  recheck,
  // A thread that only compares stamps needs no reader.
  readScenes: async (paths: string[], overlaps: boolean, details: Detail[]) =>
    (await import('./read-scene.js')).readScenes(paths, overlaps, details),
});
