import { isOmitted } from '@omoospace/core/model';
import { joinSteps, levelOf, type Step, stepsOf } from '@omoospace/core/names';
import {
  ANY_NAME,
  type ChosenHeadings,
  headingKey,
  type ListFile,
  readTables,
  refusal,
  type Role,
  stepsAbove,
  type Table,
} from '@omoospace/sheets';
import { isTime, lengthIn, rangeIn } from './sheet-length';
import type { ShotList } from './shot';
import { readRate } from './timecode';

export interface SheetRequest {
  sheet?: string;
  chosen: ChosenHeadings;
  /** The rate for rows that have none. */
  rate?: number;
}

const FAILED = /^#[A-Z][A-Z/0]+[!?]?$/;

export async function readShotSheet(file: ListFile, request: SheetRequest): Promise<ShotList> {
  const tables = await readTables(file, request);
  const fitting = tables.filter(({ columns }) =>
    Object.entries({ shot: 'any', ...request.chosen }).every(
      ([role, heading]) => !heading || role in columns,
    ),
  );
  if (fitting.length === 0) throw lacksColumn(file.path, tables, request.chosen);
  const taken = fitting.some(isOfShots) ? fitting.filter(isOfShots) : fitting.slice(0, 1);
  const list: ShotList = { shots: [], omitted: [], notes: [] };
  for (const table of tables) {
    if (taken.includes(table)) addShots(list, table, request.rate);
    else list.notes.push(`SKIP the worksheet "${table.name}", which is no list of shots.`);
  }
  if (!list.shots.some(({ isShot }) => isShot))
    throw refusal(
      file.path,
      'It has no row with a shot.',
      'Put each shot in a row below the header.',
    );
  return list;
}

/** A list of assets or of people has a name column too, and may say which shot each belongs to. */
function isOfShots({ header, columns }: Table): boolean {
  const keys = header.cells.map(headingKey);
  if (/^(asset|prop|character)(name)?$/.test(keys.find(Boolean) ?? '')) return false;
  const { shot = 0, sequence, frames, first, duration } = columns;
  return (
    !ANY_NAME.test(keys[shot] ?? '') || (sequence ?? frames ?? first ?? duration) !== undefined
  );
}

function lacksColumn(path: string, tables: readonly Table[], chosen: ChosenHeadings) {
  const [best] = [...tables].sort((a, b) => b.score - a.score);
  if (!best) return refusal(path, 'It is empty.', 'Give a header, and a row for each shot.');
  const [role = 'shot', heading] =
    Object.entries(chosen).find(([each, name]) => name && !(each in best.columns)) ?? [];
  const headings = best.header.cells.filter(Boolean).slice(0, 20);
  return refusal(
    best.header.label,
    heading ? `No column is called "${heading}".` : 'No column is known to hold the shots.',
    `Say which one does, with --column=${role}=<heading>. This row has ${headings.join(', ')}.`,
  );
}

/** `EP01`, or `Sequence 20 - The chase`, as a worksheet's name or a heading between rows. */
function groupNamedBy(text: string): { steps: Step[]; description?: string } | undefined {
  const [, name = '', description] =
    /^((?:\p{L}+[ _]?\d+[a-z]?[ _]?)+?)(?:(?:\s+[-–]|\s*:)\s*(.*))?$/iu.exec(text) ?? [];
  const level = levelOf(stepsOf(name, 'sequence').at(-1)?.text ?? '');
  return level && level !== 'shot' ? { steps: stepsOf(name, level), description } : undefined;
}

/** `SH0010`, `Shot 10` or `10 alt`, as opposed to words. */
const isCode = (name: string) => /^(\S*\d|\p{L}+ #?\d+[a-z]?(\s*[-–:(]|$))/iu.test(name);

/** Normalises the full-width digits of a Chinese keyboard, and the exponent notation of a narrow column. */
function plainFigure(text: string): string {
  return /^[\d.]+e[+-]?\d+$/i.test(text) ? String(Number(text)) : text.normalize('NFKC');
}

function addShots(list: ShotList, table: Table, usualRate: number | undefined): void {
  const { shots, omitted, notes } = list;
  const { columns, rows } = table;
  const ofSheet = groupNamedBy(table.name ?? '')?.steps ?? [];
  const cellsOf = (role: Role) =>
    rows.map(({ cells }) => cells[columns[role] ?? -1] ?? '').filter(Boolean);
  const names = cellsOf('shot');
  const areCoded = names.filter(isCode).length >= names.length / 2;
  // With no sequence column, a row may be a sequence heading. If all rows look like that, they are shots.
  const hasHeadings = columns.sequence === undefined && names.some((name) => !groupNamedBy(name));
  const isTimed = cellsOf('duration').some((text) => isTime(plainFigure(text)));
  // Shots of under ten frames are rarer than shots of under ten seconds.
  const mayBeSeconds =
    columns.frames === undefined &&
    cellsOf('duration').length > 1 &&
    cellsOf('duration').every((text) => /^\d$/.test(text));
  if (mayBeSeconds) {
    const heading = table.header.cells[columns.duration ?? -1];
    notes.push(
      `Warning: "${heading}" is not recorded, since it may be frames or seconds. Run it again with --column="seconds=${heading}" or --column="frames=${heading}".`,
    );
  }
  let around = ofSheet;
  notes.push(...table.notes);
  for (const row of rows) {
    const { label, cells } = row;
    const cell = (role: Role) => cells[columns[role] ?? -1] ?? '';
    const figure = (role: Role) => plainFigure(cell(role));
    const own = cells.filter(
      (text, at) => text && ![columns.episode, columns.sequence, columns.rate].includes(at),
    );
    const name = cell('shot');
    const description = cell('description') || undefined;
    const status = cell('status') || undefined;
    const failed = [name, cell('sequence'), cell('episode')].find((text) => FAILED.test(text));
    if (failed)
      throw refusal(
        label,
        `A formula gives ${failed} in place of a name.`,
        'Mend it in the spreadsheet, and save again.',
      );
    const heading = hasHeadings && groupNamedBy(own.length === 1 ? (own[0] ?? '') : name);
    const above = stepsAbove(table, row, around);

    if (heading) {
      const outer = around.filter(
        ({ level }) => level === 'episode' && heading.steps[0]?.level !== level,
      );
      around = joinSteps(outer, heading.steps);
      shots.push({
        description: heading.description ?? description,
        steps: stepsAbove(table, row, around),
        label,
        isShot: false,
      });
    } else if (
      row.isBanner ||
      (own.length === 1 && areCoded && !isCode(name) && /[\s:]/.test(name))
    ) {
      notes.push(`SKIP ${label}: "${cells.find(Boolean)}" is a heading or a remark.`);
    } else if (!name) {
      const isNew =
        above.length > 0 &&
        JSON.stringify(shots.at(-1)?.steps.slice(0, above.length)) !== JSON.stringify(above);
      if (isNew) shots.push({ steps: above, description, label, isShot: false });
      else if (own.length > 0) notes.push(`SKIP ${label}: It names no shot.`);
    } else if (isOmitted(status)) {
      notes.push(`SKIP ${label}: ${name} has the status "${status}".`);
      omitted.push({ steps: joinSteps(above, stepsOf(name, 'shot')), label, isShot: true, status });
    } else {
      const rate = readRate(figure('rate')) ?? usualRate;
      const length = lengthIn(
        (role) => (role === 'duration' && mayBeSeconds ? '' : figure(role)),
        rate,
        isTimed,
      );
      if (length && 'unread' in length && length.needsRate)
        throw refusal(
          label,
          `"${length.unread}" is a time, and its frames depend on the rate.`,
          'Pass it, such as --rate=24.',
        );
      if (length && 'unread' in length)
        notes.push(`Warning: ${label}: "${length.unread}" is no length, so none is recorded.`);
      if (cell('rate') && !readRate(figure('rate')))
        notes.push(`Warning: ${label}: "${cell('rate')}" is no rate.`);
      const frames = length && 'frames' in length ? length.frames : undefined;
      shots.push({
        steps: joinSteps(above, stepsOf(name, 'shot')),
        label,
        isShot: true,
        frames,
        ...rangeIn(figure),
        rate,
        status,
        description,
        order: /^\d+(\.\d+)?$/.test(figure('order')) ? Number(figure('order')) : undefined,
      });
    }
  }
}
