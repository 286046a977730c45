import { realDisk, remembering } from '@omoospace/core/disk/disk';
import { type PatternFile, planPatterns } from '@omoospace/core/plan/pattern-files';
import { type FileWrite, writesOf } from '@omoospace/core/plan/plan';

/** Adds lines to one of git's files as it is now, which may be long after the plan. */
export function patternWrites(root: string, file: PatternFile): FileWrite[] {
  const disk = remembering(realDisk);
  return writesOf({ root, actions: planPatterns(disk, root, '', file) }, disk);
}
