import { resolve } from 'node:path';
import { writeWhole } from '../disk/write-whole';
import type { Folder } from '../scan/folder';
import type { CheckFormat } from './formats/choices';
import { formatCheck } from './formats/findings';
import type { Report } from './formats/report';
import { assertReportPath, CHECK_REPORT } from './report-path';

export interface Delivery {
  format: CheckFormat;
  /** Receives the findings in `format`. The terminal then gets pretty text. */
  outputFile?: string;
  /** The terminal gets JSON also with an `outputFile`. */
  json?: boolean;
  /** The base of `outputFile`, and of reported paths when there is no repository. */
  cwd: string;
  task?: Report['task'];
}

export interface CheckRun {
  passed: boolean;
  print(coloured: boolean, verbose?: boolean): string;
  /** Says how the baseline was updated. */
  note?: string;
}

/** Refuses an output file that is someone's work. `baselines` are absolute. */
export function assertDeliverable(
  { cwd, outputFile }: Omit<Delivery, 'format'>,
  baselines: readonly string[],
  scanned?: Folder,
): void {
  if (outputFile) assertReportPath(resolve(cwd, outputFile), CHECK_REPORT, baselines, scanned);
}

export async function deliver(
  result: Report,
  delivery: Delivery,
  baselines: readonly string[],
): Promise<CheckRun> {
  const { cwd, outputFile, format, task } = delivery;
  const report = { ...result, task };
  if (outputFile)
    await writeWhole(resolve(cwd, outputFile), formatCheck(report, format), () =>
      assertDeliverable(delivery, baselines),
    );
  return {
    passed: report.summary.passed,
    print: (coloured, verbose) =>
      formatCheck(report, outputFile && !delivery.json ? 'pretty' : format, { coloured, verbose }),
  };
}
