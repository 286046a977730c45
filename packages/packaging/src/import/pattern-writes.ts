import { realDisk, remembering } from '@omoospace/core/disk';
import { type FileWrite, type PatternFile, planPatterns, writesOf } from '@omoospace/core/plan';

/** Adds lines to one of git's files as it is now, which may be long after the plan. */
export function patternWrites(root: string, file: PatternFile): FileWrite[] {
  const disk = remembering(realDisk);
  return writesOf({ root, actions: planPatterns(disk, root, '', file) }, disk);
}
