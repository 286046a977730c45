import { limit, OmoospaceError } from '@omoospace/core/base';
import { type Omoospace, type Subspace, subspacesIn } from '@omoospace/core/model';
import { isZip, readChosenHeadings, readListFile, refusal, textOf } from '@omoospace/sheets';
import { isEdl, readEdl } from './read-edl';
import { isOtio, readOtio } from './read-otio';
import { readShotSheet } from './read-sheet';
import type { ShotList } from './shot';
import { readRate } from './timecode';

export interface ListRequest {
  /** Absolute: a sheet, an EDL or an OTIO timeline. */
  file: string;
  /** Each is `shot=Code`. */
  columns?: readonly string[];
  sheet?: string;
  encoding?: string;
  rate?: string;
}

export async function readList(
  { config }: Omoospace,
  parent: Subspace,
  request: ListRequest,
): Promise<ShotList> {
  const rate = request.rate === undefined ? undefined : readRate(request.rate);
  if (request.rate !== undefined && !rate)
    throw new OmoospaceError(
      'invalid-option',
      `"${request.rate}" is no rate.`,
      'Give one such as 24 or 29.97.',
    );
  const file = readListFile(config.disk, request.file, request.encoding);
  const { path } = file;
  if (/\.(otioz|aaf|xml|fcpxml|ods|numbers|pdf|prproj|drp)$/i.test(path))
    throw refusal(
      path,
      'This format is not read.',
      'Export the cut as an EDL or as .otio, or save the sheet as .xlsx or CSV.',
    );
  const text = isZip(file) || /\.(xls[xm]?|csv|tsv)$/i.test(path) ? '' : textOf(file);
  const rates = new Set(subspacesIn(parent).flatMap(({ profile }) => profile?.rate ?? []));
  const known = rates.size === 1 ? [...rates][0] : undefined;
  const list =
    /\.otio$/i.test(path) || isOtio(text)
      ? readOtio(path, text, rate)
      : /\.edl$/i.test(path) || isEdl(text)
        ? readEdl(path, text, { given: rate, known })
        : await readShotSheet(file, {
            sheet: request.sheet,
            chosen: readChosenHeadings(request.columns ?? []),
            rate,
          });
  const { value, variable } = limit('shots');
  if (list.shots.length <= value) return list;
  throw new OmoospaceError(
    'limit',
    `${path} has more than ${value} shots.`,
    `Split it, or raise ${variable}.`,
  );
}
