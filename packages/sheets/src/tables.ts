import { suggestChoice } from '@omoospace/core/base';
import { joinSteps, type Step, stepsOf } from '@omoospace/core/names';
import { type ChosenHeadings, type Columns, columnsIn, headingKey } from './columns';
import type { Grid, GridRow } from './grid';
import { isZip, type ListFile, refusal } from './list-file';
import { readCsv } from './read-csv';
import { readXlsx } from './read-xlsx';

/** A worksheet's rows below its header, without totals. */
export interface Table {
  name?: string;
  header: GridRow;
  columns: Columns;
  rows: GridRow[];
  /** How many of its headings are known. */
  score: number;
  /** Notes on skipped rows. */
  notes: string[];
}

export interface TableOptions {
  /** A worksheet's name. */
  sheet?: string;
  chosen?: ChosenHeadings;
  /** More headings that identify the header row. */
  known?: readonly string[];
}

const ROWS_ABOVE_HEADER = 30;
const SUM =
  '(grand |sub-? ?|sous-)?totals?|totale|totaal|totaux|sum|summe|gesamt(summe|ergebnis)?|zwischensumme|celkem|razem|итого|всего|合计|总计|小计|共计|汇总|合計|小計';
/** `Total`, `Total frames:`, `Total SQ010`, and Excel's `SQ010 Total`, but not `Total Eclipse`. */
const TOTAL = new RegExp(
  String.raw`^(?:(${SUM})(?:\s*[:：(].*|\s+(?:of |for )?(?:frames|shots|duration|length|time|runtime|général|\S*\d.*):?)?|\S*\d\S*\s+(${SUM})|\d+ ?(?:shots|个镜头)(?: in (?:all|total))?)$`,
  'iu',
);

export async function readTables(file: ListFile, options: TableOptions): Promise<Table[]> {
  if (file.bytes.toString('hex', 0, 4) === 'd0cf11e0')
    throw refusal(
      file.path,
      'It is an old .xls workbook, or has a password.',
      'Save it as .xlsx with no password, or as "CSV UTF-8".',
    );
  const { sheet } = options;
  const grids = isZip(file)
    ? await readXlsx(file, sheet)
    : [await readCsv(file, (grid) => headerOf(grid, options).score)];
  const wanted = grids.filter(({ name = '' }) => !sheet || headingKey(name) === headingKey(sheet));
  if (sheet && wanted.length === 0)
    throw refusal(
      file.path,
      `It has no worksheet "${sheet}".`,
      isZip(file)
        ? suggestChoice(
            sheet,
            grids.map(({ name = '' }) => name),
          )
        : 'Leave out --sheet.',
    );
  return wanted.flatMap((grid) => tableOf(grid, options) ?? []);
}

/** Finds the header: the row near the top with the most known headings. Titles and notes may be above it. */
function headerOf({ rows }: Grid, { chosen, known = [] }: TableOptions) {
  const others = new Set(known.map(headingKey));
  const scores = rows.slice(0, ROWS_ABOVE_HEADER).map(({ cells }) => {
    const columns = columnsIn(cells, chosen);
    const named = cells.flatMap((cell, at) => (cell && others.has(headingKey(cell)) ? at : []));
    return (
      new Set([...Object.values(columns), ...named]).size + (columns.shot === undefined ? 0 : 1)
    );
  });
  const score = Math.max(0, ...scores);
  return { score, index: Math.max(0, scores.indexOf(score)) };
}

function tableOf(grid: Grid, options: TableOptions): Table | undefined {
  const { score, index } = headerOf(grid, options);
  const [header, ...below] = grid.rows.slice(index);
  if (!header) return undefined;
  const columns = columnsIn(header.cells, options.chosen);
  const rows = [] as GridRow[];
  const notes = [] as string[];
  for (const row of below) {
    // A long list repeats its header on each page.
    if (row.cells.every((cell, at) => cell === (header.cells[at] ?? ''))) continue;
    const total = totalIn(row, columns);
    if (total) notes.push(`SKIP ${row.label}: "${total}" is a total.`);
    else rows.push(withDittos(row, rows.at(-1), columns));
  }
  return { name: grid.name, header, columns, rows, score, notes };
}

function totalIn({ cells }: GridRow, { episode, sequence, shot }: Columns): string | undefined {
  const keys = [episode, sequence, shot].map((at) => cells[at ?? -1] ?? '');
  // In a shot's own row, "Total" may well be a remark.
  const isShot = /\p{L}/u.test(keys[2] ?? '');
  return [...keys, isShot ? '' : (cells.find(Boolean) ?? '')].find((cell) => TOTAL.test(cell));
}

/** People name an episode, a sequence or a rate once, and leave the cells below it blank. */
function withDittos(
  row: GridRow,
  above: GridRow | undefined,
  { episode, sequence, rate }: Columns,
): GridRow {
  const cells = [...row.cells];
  const repeat = (at: number | undefined) => {
    if (at !== undefined && /^(|["〃]|同上|ditto)$/i.test(cells[at] ?? ''))
      cells[at] = above?.cells[at] ?? '';
  };
  repeat(episode);
  repeat(rate);
  if (episode === undefined || cells[episode] === above?.cells[episode]) repeat(sequence);
  return { ...row, cells };
}

/** The episode and the sequence that a row lies in. */
export function stepsAbove({ columns }: Table, { cells }: GridRow, around: Step[] = []): Step[] {
  return (['episode', 'sequence'] as const).reduce((above, level) => {
    const steps = stepsOf(cells[columns[level] ?? -1] ?? '', level);
    // A column takes priority over a worksheet's name or a heading.
    return joinSteps(
      above.filter(
        (step) =>
          steps.length === 0 ||
          (step.level === 'episode' && level !== 'episode') ||
          !around.includes(step),
      ),
      steps,
    );
  }, around);
}
