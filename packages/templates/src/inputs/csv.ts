import type { Disk } from '@omoospace/core/disk';
import type { Step } from '@omoospace/core/names';
import { readListFile, readTables, refusal, stepsAbove, type Table } from '@omoospace/sheets';
import type { Template } from '../model/model';
import { type Format, formatNamed } from './formats';
import { bareName, formatValues, nameValues } from './values';
import { variablesOf } from './variables';

export interface SheetOptions {
  /** A spreadsheet. The template is applied once per row. */
  csv?: string;
  /** The name of one worksheet in it. */
  sheet?: string;
  encoding?: string;
}

export interface Row {
  /** `shots.csv:3` */
  label: string;
  /** The value in its name or shot column. */
  name?: string;
  values: [string, string][];
  /** Values from columns with conventional headings, used if nothing else sets them. */
  defaults: [string, string][];
  /** The columns whose cells are empty. */
  blanks: string[];
  /** The columns whose cells say "no". */
  falseVariables: string[];
  /** Its episode and sequence, where the template has no variable for them. */
  above: Step[];
}

/** "No" as people write it, and FALSE as spreadsheets in other languages save it. */
const NO =
  /^(0[.,]0+|n|n\/a|none|nope|nein|falsch|non|faux|falso|não|nao|nee|onwaar|nej|nei|falsk|usann|ei|epätosi|ne|nie|nepravda|fałsz|nem|hamis|hayır|yanlış|нет|ложь|ні|否|不|不是|无|無|假|不需要|没有|いいえ|なし|아니오|아니요|[-–—×✗✘☐❌])$/iu;

/** The rows of a sheet as spreadsheets save it. An empty cell sets nothing, so defaults apply. */
export async function readRows(
  disk: Disk,
  template: Template,
  { csv = '', sheet, encoding }: SheetOptions,
  formats: readonly Format[],
): Promise<{ rows: Row[]; notes: string[] }> {
  const used = variablesOf(template).map(({ name }) => name.toLowerCase());
  const tables = await readTables(readListFile(disk, csv, encoding), { sheet, known: used });
  const [best] = tables.filter(({ rows }) => rows.length > 0).sort((a, b) => b.score - a.score);
  if (!best)
    throw refusal(
      csv,
      'It has no rows.',
      'Give a line of variable names, and a line for each run.',
    );

  const isAlike = ({ header }: Table) => namesIn(header).join() === namesIn(best.header).join();
  const read = tables.map((table) =>
    table.score === best.score && isAlike(table)
      ? rowsOf(table, used, formats)
      : { rows: [], notes: [`SKIP the worksheet "${table.name}", which has other columns.`] },
  );
  return {
    rows: read.flatMap(({ rows }) => rows),
    notes: [...new Set(read.flatMap(({ notes }) => notes))],
  };
}

/** `VFX?` sets the variable VFX, and `Shot note` sets SHOT_NOTE. */
function namesIn({ cells }: Table['header']): string[] {
  return cells.map((cell) => {
    const words = bareName(cell)
      .toLowerCase()
      .match(/[\p{L}\p{M}\p{N}_]+/gu);
    return words?.join('_') ?? cell;
  });
}

function rowsOf(
  table: Table,
  used: readonly string[],
  formats: readonly Format[],
): { rows: Row[]; notes: string[] } {
  const { header, columns } = table;
  const names = namesIn(header);
  const duplicate = names.find((name, index) => name && names.indexOf(name) < index);
  if (duplicate) throw refusal(header.label, `Two columns are named ${duplicate}.`, 'Rename one.');
  const unlessUsed = (at?: number) => (used.includes(names[at ?? -1] ?? '') ? undefined : at);
  const levels = { episode: unlessUsed(columns.episode), sequence: unlessUsed(columns.sequence) };

  const banners = table.rows.filter(({ isBanner }) => isBanner);
  const rows = table.rows
    .filter(({ isBanner }) => !isBanner)
    .map((row): Row => {
      const cells = row.cells.flatMap((cell, at): [string, string][] =>
        cell ? [[names[at] ?? '', cell]] : [],
      );
      const loose = cells.find(([name]) => !name);
      if (loose)
        throw refusal(
          row.label,
          `"${loose[1]}" is in no named column.`,
          'Name the column, or put quotes around a value with a separator in it.',
        );
      const cell = (name = '') => cells.find(([each]) => each === name)?.[1];
      // A `format` column may instead hold a file format, such as `exr`.
      const format = formatNamed(cell('format') ?? '', formats)?.[0];
      const description = cell(names[columns.description ?? -1]);
      return {
        label: row.label,
        name: cell('name') ?? cell(names[columns.shot ?? -1]),
        values: [...nameValues(cell('name')), ...formatValues(format, formats), ...cells],
        defaults: [
          ...nameValues(cell(names[columns.shot ?? -1])),
          ...(description ? [['description', description] as [string, string]] : []),
        ],
        blanks: names.filter((name) => name && cell(name) === undefined),
        falseVariables: cells.flatMap(([name, text]) => (NO.test(text) ? name : [])),
        above: stepsAbove({ ...table, columns: levels }, row),
      };
    });

  const serves = (name: string, at: number) =>
    used.includes(name) ||
    /^(|name|format)$/.test(name) ||
    [levels.episode, levels.sequence].includes(at) ||
    (at === columns.shot &&
      !names.includes('name') &&
      used.some((each) => /^(project_?name|shotname)$/.test(each))) ||
    (at === columns.description && used.includes('description'));
  const unused = header.cells.filter((_, at) => !serves(names[at] ?? '', at));
  return {
    rows,
    notes: [
      ...table.notes,
      ...banners.map(
        ({ label, cells }) => `SKIP ${label}: "${cells.find(Boolean)}" is a heading or a remark.`,
      ),
      ...(unused.length > 0
        ? [`Warning: The template has no variable for these columns: ${unused.join(', ')}.`]
        : []),
    ],
  };
}
