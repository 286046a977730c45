import { join, resolve } from 'node:path';
import { repositoryOf } from '../disk/git-ignore';
import { writeWhole } from '../disk/write-whole';
import { formatCheck } from '../format/findings';
import type { CheckFormat, Report } from '../format/report';
import { count } from '../format/text';
import { type Omoospace, readForCheck } from '../omoospace';
import { pathFrom } from '../paths';
import { writeBaseline } from './baseline';
import { activeRules, baselineOf, check, type CheckOptions, type Detection, detect } from './check';
import { assertReportPath, CHECK_REPORT } from './report-path';

export interface CheckRequest extends CheckOptions {
  format: CheckFormat;
  /** Gets the findings in `format`, while the output gives them as pretty text. */
  outputFile?: string;
  /** Records today's findings as known, in place of those that were. */
  updateBaseline?: boolean;
  /** What `outputFile` starts from, and what paths start from where there is no repository. */
  cwd: string;
}

export interface CheckRun {
  passed: boolean;
  print(coloured: boolean): string;
  /** What became of the baseline. */
  note?: string;
}

/** All of `check` that the command and the Nx target share. */
export async function runCheck(folder: string, request: CheckRequest): Promise<CheckRun> {
  const omoospace = await readForCheck(folder);
  const { ground } = omoospace;
  const outputFile = request.outputFile && resolve(request.cwd, request.outputFile);
  if (outputFile) assertReportPath(omoospace, outputFile, CHECK_REPORT);

  const detections = detect(omoospace.model);
  const { model, note } = request.updateBaseline
    ? await updateBaseline(omoospace, detections)
    : { model: omoospace.model, note: undefined };
  const prefix = pathFrom(repositoryOf(ground.disk, ground.root) ?? request.cwd, ground.root) ?? '';
  const report: Report = {
    ...check(model, request, detections),
    rules: activeRules(model),
    name: model.profile.name ?? (prefix || 'omoospace'),
    prefix,
  };
  if (outputFile) await writeWhole(outputFile, formatCheck(report, request.format));
  const format = outputFile ? 'pretty' : request.format;
  return {
    passed: report.summary.passed,
    print: (coloured) => formatCheck(report, format, { coloured }),
    note,
  };
}

async function updateBaseline({ ground, model }: Omoospace, detections: readonly Detection[]) {
  const path = model.settings.baseline;
  const entries = baselineOf(detections);
  await writeWhole(join(ground.root, path), writeBaseline(entries));
  return {
    model: { ...model, baseline: { entries, problems: [] } },
    note: `Wrote ${path} with ${count(entries.length, 'known finding')}. Commit it.`,
  };
}
