import { dependencies, devDependencies } from '../../../package.json';

/** What a test's bundle leaves out. Node cannot require `hucre`, which is an ES module. */
export const LIBRARIES = Object.keys({ ...dependencies, ...devDependencies }).filter(
  (name) => name !== 'hucre',
);
