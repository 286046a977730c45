import { closeSync, openSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { chunksAt } from '../disk/bytes';
import { realDisk } from '../disk/disk';
import { cannot, OmoospaceError } from '../error';
import { isProfileName } from '../names/profile-names';
import type { Omoospace } from '../omoospace';
import { fold, isWithin, pathFrom } from '../paths';
import { findRoot, readGround } from '../scan/ground';

/** How JSON, SARIF and JUnit start, and how the other two formats end. */
const REPORT_START =
  /^\{\s+"findings": \[|^\{\s+"\$schema": "[^"]+sarif[^]+"name": "omoospace"|<testsuites name="omoospace check"/;
const REPORT_END = / in [\d,]+ files? and [\d,]+ folders?\.\r?\n/;
const GLIMPSE_BYTES = 600;

/** A slip in one option must not cost anyone a file, so only an earlier report is written over. */
export function assertReportPath({ ground, model }: Omoospace, absolute: string): void {
  const refuse = (problem: string) =>
    new OmoospaceError(
      'invalid-option',
      `--outputFile ${problem}.`,
      'Give a path such as dist/check.json.',
    );
  const root = findRoot(realDisk, dirname(absolute));
  if (root !== undefined) {
    const { sources, contents, imports, references } = readGround(realDisk, root).places;
    const path = fold(pathFrom(root, absolute) ?? '');
    const holder = [sources, contents, imports, references].find(
      (place) => place && isWithin(path, fold(place)),
    );
    if (holder) throw refuse(`would write into ${holder}`);
  }
  const { baseline } = model.settings;
  if (fold(absolute) === fold(join(ground.root, baseline)))
    throw refuse(`would write into ${baseline}`);
  if (isProfileName(basename(absolute))) throw refuse('names a profile');
  if (!realDisk.follow(absolute)) return;
  const stats = statSync(absolute);
  if (!stats.isFile()) throw refuse(`names ${absolute}, which is no file`);
  if (stats.size > 0 && !isReport(absolute, stats.size))
    throw refuse(`would overwrite ${absolute}, which is no report of ours`);
}

function isReport(path: string, size: number): boolean {
  let file: number | undefined;
  try {
    const opened = (file = openSync(path, 'r'));
    const textAt = (start: number) =>
      Buffer.concat([...chunksAt(opened, start, GLIMPSE_BYTES)]).toString();
    return (
      REPORT_START.test(textAt(0)) || REPORT_END.test(textAt(Math.max(0, size - GLIMPSE_BYTES)))
    );
  } catch (error) {
    throw cannot('read', path, error, 'Give another --outputFile.');
  } finally {
    if (file !== undefined) closeSync(file);
  }
}
