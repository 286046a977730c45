import type { Grid } from './grid';
import { type ListFile, refusal, textOf } from './list-file';

const LINES_TO_JUDGE_BY = 50;

/** `score` rates how much a parse looks like a table, since a title line may contain the wrong separator. */
export async function readCsv(file: ListFile, score: (grid: Grid) => number): Promise<Grid> {
  const { parse } = await import('csv-parse/sync');
  const decoded = textOf(file);
  // Excel may name its separator in a first line.
  const stated = /^"?sep=(.)"?$/im.exec(decoded.slice(0, decoded.indexOf('\n') + 1));
  const text = stated ? decoded.slice(stated[0].length) : decoded;

  const gridWith = (delimiter: string, to?: number): Grid => {
    const options = {
      delimiter,
      to,
      info: true,
      relax_column_count: true,
      relax_quotes: true,
      trim: true,
    };
    const records = parse(text, options) as unknown as {
      record: string[];
      info: { lines: number };
    }[];
    const rows = records.map(({ record, info }) => ({
      label: `${file.path}:${info.lines}`,
      cells: record.map((cell) => cell.trim()),
    }));
    return { rows: rows.filter(({ cells }) => cells.some(Boolean)) };
  };
  const scoreWith = (delimiter: string) => {
    try {
      return score(gridWith(delimiter, LINES_TO_JUDGE_BY));
    } catch {
      // The quotes are valid only with another separator.
      return 0;
    }
  };
  const first = /[,;\t]/.exec(/^.*\S.*$/m.exec(text)?.[0].replace(/"[^"]*"/g, '') ?? '')?.[0];
  const [best = ','] = stated?.[1]
    ? [stated[1]]
    : [first ?? ',', ',', ';', '\t'].sort((a, b) => scoreWith(b) - scoreWith(a));
  try {
    return gridWith(best);
  } catch (error) {
    throw refusal(file.path, `${(error as Error).message}.`, 'Save it from the spreadsheet again.');
  }
}
