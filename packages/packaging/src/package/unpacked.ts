import { join } from 'node:path';
import { type Disk, overlay, realDisk } from '@omoospace/core/disk';
import { ProjectFolder } from '@omoospace/graph';

const NO_DISK: Disk = {
  ...realDisk,
  list: () => ({ files: [], folders: [], links: [] }),
  follow: () => undefined,
};

/** A package of these files as its receiver has it: under another name, with no profile, and with nothing around it. */
export function unpackedAt(root: string, paths: readonly string[]): ProjectFolder {
  const top = `${root}-unpacked`;
  const nothing = Buffer.alloc(0);
  return new ProjectFolder(
    overlay(NO_DISK, new Map(paths.map((path) => [join(top, path), nothing]))),
    top,
  );
}
