import { join } from 'node:path';
import { OWN_FOLDER } from './change-state';
import { makeIgnoredFolder } from './own-folder';

/** Holds only data that can be regenerated. */
export const CACHE_FOLDER = `${OWN_FOLDER}/cache`;

export const makeCacheFolder = (root: string) => makeIgnoredFolder(join(root, CACHE_FOLDER));
