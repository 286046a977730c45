import { realDisk, cachingDisk } from '@omoospace/core/disk';
import { type FileWrite, type PatternFile, planPatterns, writesOf } from '@omoospace/core/plan';

/** Adds lines to a git file. It reads the file again, since the plan may be long out of date. */
export function patternWrites(root: string, file: PatternFile): FileWrite[] {
  const disk = cachingDisk(realDisk);
  return writesOf({ root, actions: planPatterns(disk, root, '', file) }, disk);
}
