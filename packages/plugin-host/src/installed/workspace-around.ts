import { resolve } from 'node:path';
import { OmoospaceError } from '@omoospace/core/base';
import { findUp, realDisk } from '@omoospace/core/disk';

export function workspaceAround(folder: string): string {
  const root = findUp(realDisk, resolve(folder), 'nx.json');
  if (root !== undefined) return root;
  throw new OmoospaceError(
    'not-found',
    `${resolve(folder)} is in no Nx workspace, which is where plugins are listed.`,
    'Run it from within one.',
  );
}
