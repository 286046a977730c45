import { limit } from '@omoospace/core/base';
import type * as Hucre from 'hucre' with { 'resolution-mode': 'import' };
import type { CellValue, Sheet } from 'hucre' with { 'resolution-mode': 'import' };
import type { Grid } from './grid';
import { type ListFile, refusal } from './list-file';

type Library = typeof Hucre;
type ValueFormatter = Library['formatValue'];

/** One coloured cell in a far corner would otherwise make a worksheet of billions of cells. */
const USEFUL_RANGE = 'A1:GR50000';

/** The visible worksheets. Includes hidden ones too if a worksheet is asked for by name. */
export async function readXlsx(file: ListFile, named?: string): Promise<Grid[]> {
  const library = await import('hucre');
  const { value: megabytes, variable } = limit('listMegabytes');
  const { size, charts } = await partsOf(file).catch((error) =>
    Promise.reject(damaged(file, error)),
  );
  if (size > megabytes * 2 ** 20)
    throw refusal(
      file.path,
      `Its cells take more than ${megabytes} MB.`,
      `Save the one worksheet as CSV, or raise ${variable}.`,
    );
  const sheets = await library
    .readXlsx(file.bytes, { readStyles: true })
    .then(
      (workbook) => workbook.sheets,
      () => oneByOne(library, file, charts),
    )
    .catch((error) => Promise.reject(damaged(file, error)));
  return sheets
    .filter(({ hidden, veryHidden }) => named !== undefined || !(hidden || veryHidden))
    .map((sheet) => gridOf(file.path, sheet, library.formatValue));
}

const damaged = ({ path }: ListFile, error: unknown) =>
  refusal(
    path,
    `It is no whole Excel workbook (${(error as Error).message}).`,
    'Save it again, as .xlsx or as "CSV UTF-8".',
  );

/** The unpacked size of the workbook without its pictures, and the number of tabs with no cells. */
async function partsOf({ bytes }: ListFile) {
  const parts = { size: 0, charts: 0 };
  (await import('fflate')).unzipSync(bytes, {
    filter({ name, originalSize }) {
      if (name.endsWith('.xml')) parts.size += originalSize;
      if (/(chart|dialog|macro)sheets\/[^/]+\.xml$/.test(name)) parts.charts++;
      return false;
    },
  });
  return parts;
}

/** The library fails on chart tabs, so this reads one tab at a time and allows one failure per chart. */
async function oneByOne(
  { readXlsx: read }: Library,
  { bytes }: ListFile,
  charts: number,
): Promise<Sheet[]> {
  const names = [] as string[];
  const sheets = [] as Sheet[];
  await read(bytes, { sheets: ({ name }) => (names.push(name), false) });
  for (const name of names) {
    try {
      sheets.push(
        ...(await read(bytes, { readStyles: true, sheets: [name], range: USEFUL_RANGE })).sheets,
      );
    } catch (error) {
      if (charts-- <= 0) throw error;
    }
  }
  return sheets;
}

function gridOf(
  path: string,
  { name, rows, cells, merges = [] }: Sheet,
  format: ValueFormatter,
): Grid {
  const texts = rows.map((row, down) =>
    row.map((value, across) => {
      const cell = cells?.get(`${down},${across}`);
      if (value !== null) return shown(value, cell?.style?.numFmt, format);
      // Scripts write formulas without results, and leave those for the spreadsheet to calculate.
      return cell?.formula && cell.formulaResult !== '' ? '#UNCALCULATED' : '';
    }),
  );
  const banners = new Set<number>();
  for (const { startRow, endRow, startCol, endCol } of merges) {
    if (endCol > startCol) banners.add(startRow);
    else
      for (const row of texts.slice(startRow + 1, endRow + 1))
        if (row.some(Boolean)) row[startCol] = texts[startRow]?.[startCol] ?? '';
  }
  return {
    name,
    rows: texts.flatMap((row, down) => {
      const filled = row.filter(Boolean).length;
      const isBanner = filled === 1 && banners.has(down);
      return filled === 0 ? [] : { label: `${path}:${name}:${down + 1}`, cells: row, isBanner };
    }),
  };
}

function shown(
  value: NonNullable<CellValue>,
  pattern: string | undefined,
  format: ValueFormatter,
): string {
  if (value instanceof Date) {
    const time = value.toISOString();
    // A spreadsheet stores a duration as a time on the first day of its epoch.
    return value.getUTCFullYear() < 1905
      ? time.slice(11, 23).replace('.000', '')
      : time.slice(0, 10);
  }
  if (typeof value !== 'number') return String(value).replace(/\r\n?/g, '\n').trim();
  const [first = ''] = /^(?:"[^"]*"|\\.|[^;])*/.exec(pattern ?? '') ?? [];
  return numberAs(value, first.replace(/\[[^\]]*\]/g, ''), format);
}

/** A number format may be part of what a cell says. Those that only round or group digits are ignored. */
function numberAs(value: number, pattern: string, format: ValueFormatter): string {
  const plain = String(Number(value.toPrecision(15)));
  const bare = pattern.replace(/["\\]/g, '');
  if (/^[0#.,]+ ?(s|secs?|seconds?|秒)$/i.test(bare)) return `${plain} s`;
  if (!Number.isInteger(value)) return plain;
  // 212 in the format `00\:00\:00\:00` is the timecode 00:00:02:12.
  if (/^[0#]+((:[0#]{2}){1,2}|([:;.][0#]{2}){3})$/.test(bare))
    return format(
      value,
      bare.replaceAll('#', '0').replace(/[:;.]/g, (mark) => (mark === ';' ? '\\;' : '\\:')),
    );
  // `0000` and `"SH"0000` are names. The library reads an underscore in quotes as a space.
  const escaped = pattern.replace(/"([^"]*)"/g, (_, text: string) => text.replace(/./g, '\\$&'));
  return /^0{2,}(-0+)*$/.test(escaped.replace(/\\./g, '')) ? format(value, escaped) : plain;
}
