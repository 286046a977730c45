import { existsSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { repositoryOf } from '../disk/git-ignore';
import { writeWhole } from '../disk/write-whole';
import { OmoospaceError } from '../error';
import { type CheckFormat, formatCheck } from '../format/findings';
import type { Report } from '../format/report';
import { count } from '../format/text';
import { isProfileName } from '../names/profile-names';
import { type Omoospace, readOmoospace } from '../omoospace';
import { fold, isWithin, pathFrom } from '../paths';
import { writeBaseline } from './baseline';
import { activeRules, check, type CheckOptions, type Detection, detect } from './check';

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
  const omoospace = await readOmoospace(folder);
  const { ground } = omoospace;
  const outputFile = request.outputFile && resolve(request.cwd, request.outputFile);
  if (outputFile) assertReportPath(omoospace, outputFile);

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
  const blinding = detections.find(({ entry }) => !entry)?.finding;
  if (blinding) {
    throw new OmoospaceError(
      'invalid-profile',
      `The baseline was not updated, because ${blinding.rule} at ${blinding.path} leaves the check incomplete.`,
      blinding.message,
    );
  }
  const entries = detections.flatMap(({ entry }) => entry ?? []);
  await writeWhole(join(ground.root, path), writeBaseline(entries));
  return {
    model: { ...model, baseline: { entries, problems: [] } },
    note: `Wrote ${path} with ${count(entries.length, 'known finding')}. Commit it.`,
  };
}

const REPORT_NAME = /^[^.]*$|\.(json|sarif|xml|junit|txt|log|out)$/i;

/** A slip in one option must not cost anyone a scene or a profile. */
function assertReportPath({ ground: { root, places }, model }: Omoospace, absolute: string): void {
  const refuse = (problem: string) =>
    new OmoospaceError(
      'invalid-option',
      `--outputFile ${problem}.`,
      'Give a path such as dist/check.json.',
    );
  const path = pathFrom(root, absolute);
  const holder = [
    places.sources,
    places.contents,
    places.imports,
    places.references,
    model.settings.baseline,
  ].find((place) => place && path !== undefined && isWithin(fold(path), fold(place)));
  if (holder) throw refuse(`would write into ${holder}`);
  if (isProfileName(basename(absolute))) throw refuse('names a profile');
  if (!existsSync(absolute)) return;
  if (!statSync(absolute).isFile()) throw refuse(`names ${absolute}, which is no file`);
  if (
    !REPORT_NAME.test(basename(absolute)) ||
    /^(nx|project|package(-lock)?)\.json$/i.test(basename(absolute))
  )
    throw refuse(`would overwrite ${absolute}, which is no report`);
}
