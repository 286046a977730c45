import { closeSync, openSync, statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { cannot, OmoospaceError } from '../base/error';
import { fold, pathFrom } from '../base/paths';
import { chunksAt } from '../disk/bytes';
import { realDisk } from '../disk/disk';
import { realPathOf } from '../disk/real-path';
import { isProfileName } from '../names/profile-names';
import type { Folder } from '../scan/folder';
import { findRoot, readConfig } from '../scan/config';
import { mainFolderContaining } from '../scan/place-holding';

/** How JSON, SARIF and JUnit start, and how the other two formats end. */
const REPORT_START =
  /^\{\s+"findings": \[|^\{\s+"root": ".*",\s+"scenes": \[|^\{\s+"\$schema": "[^"]+sarif[^]+"name": "omoospace"|<testsuites name="omoospace (check|links)"/;
const REPORT_END = / in [\d,]+ (files? and [\d,]+ folders?|links? of [\d,]+ scenes?)\.\r?\n/;
const SAMPLE_BYTES = 2000;

/** A kind of report, and the option that sets its path. */
export interface ReportKind {
  option: string;
  example: string;
  /** Whether a file with this start and end is such a report. */
  recognises(start: string, end: string): boolean;
}

export const CHECK_REPORT: ReportKind = {
  option: '--outputFile',
  example: 'dist/check.json',
  recognises: (start, end) => REPORT_START.test(start) || REPORT_END.test(end),
};

/**
 * Allows only an earlier report to be overwritten, so that a mistyped option cannot destroy a file.
 * `scanned` is the scan of the omoospace that has the first baseline.
 */
export function assertReportPath(
  absolute: string,
  kind: ReportKind,
  baselines: readonly string[],
  scanned?: Folder,
): void {
  const refuse = (problem: string) =>
    new OmoospaceError(
      'invalid-option',
      `${kind.option} ${problem}.`,
      `Give a path such as ${kind.example}.`,
    );
  const real = realPathOf(absolute);
  const rootOf = (path: string) => findRoot(realDisk, dirname(path));
  // The real path of a symlinked folder has no profile above it, so test this run's omoospaces too.
  const own = baselines.map(rootOf);
  for (const root of new Set([...own, rootOf(absolute), rootOf(real)])) {
    if (root === undefined) continue;
    const { sources, contents, imports, references } = readConfig(realDisk, root).places;
    const places = [sources, contents, imports, references];
    const holder = mainFolderContaining(
      root,
      places,
      absolute,
      root === own[0] ? scanned : undefined,
    );
    if (holder) throw refuse(`would write into ${holder}`);
  }
  const baseline = baselines.find((each) => fold(realPathOf(each)) === fold(real));
  if (baseline) throw refuse(`would write into ${pathFrom(rootOf(baseline) ?? '', baseline)}`);
  if ([absolute, real].some((path) => isProfileName(basename(path))))
    throw refuse('names a profile');
  if (!realDisk.follow(absolute)) return;
  const stats = statSync(absolute);
  if (!stats.isFile()) throw refuse(`names ${absolute}, which is no file`);
  if (stats.size > 0 && !isReport(absolute, stats.size, kind))
    throw refuse(`would overwrite ${absolute}, which is not a report that omoospace wrote`);
}

function isReport(path: string, size: number, kind: ReportKind): boolean {
  let file: number | undefined;
  try {
    const opened = (file = openSync(path, 'r'));
    const textAt = (start: number) =>
      Buffer.concat([...chunksAt(opened, start, SAMPLE_BYTES)]).toString();
    return kind.recognises(textAt(0), textAt(Math.max(0, size - SAMPLE_BYTES)));
  } catch (error) {
    throw cannot('read', path, error, `Give another ${kind.option}.`);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}
