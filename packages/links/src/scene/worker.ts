import { worker } from 'workerpool';
import { recheck } from './recheck';

worker({
  recheck,
  // A thread that only compares stamps needs no reader.
  readScenes: async (paths: string[]) => (await import('./read-scene.js')).readScenes(paths),
});
