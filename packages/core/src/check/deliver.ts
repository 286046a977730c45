import { resolve } from 'node:path';
import { writeWhole } from '../disk/write-whole';
import type { Folder } from '../scan/folder';
import type { CheckFormat } from './formats/choices';
import { formatCheck } from './formats/findings';
import type { Report } from './formats/report';
import { assertReportPath, CHECK_REPORT } from './report-path';

export interface Delivery {
  format: CheckFormat;
  /** Gets the findings in `format`, while the output gives them as pretty text. */
  outputFile?: string;
  /** What `outputFile` starts from, and what paths start from where there is no repository. */
  cwd: string;
  task?: Report['task'];
}

export interface CheckRun {
  passed: boolean;
  print(coloured: boolean): string;
  /** What became of the baseline. */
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
    print: (coloured) => formatCheck(report, outputFile ? 'pretty' : format, { coloured }),
  };
}
