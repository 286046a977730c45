import { suggestChoice } from '@omoospace/core/base';
import { TRANSFORM_NAMES, transformNamed } from '@omoospace/core/names';
import { faultAt, type Text, locationIn } from './model';
import { PERCENT_VARIABLE, TRANSFORM_STEP } from './variable-syntax';

const MONTHS =
  'January February March April May June July August September October November December'.split(
    ' ',
  );

export function stepsIn(transforms: string): string[] {
  return (transforms.match(new RegExp(TRANSFORM_STEP, 'g')) ?? []).map((step) => step.slice(1));
}

const DATE_FORMATS = new Map([
  ['iso', 'YYYY-MM-DD'],
  ['us', 'MM/DD/YYYY'],
  ['eu', 'DD/MM/YYYY'],
]);

export function dateFormatIn(step: string): string | undefined {
  const [all, format = 'iso'] = /^format(?:\((.*)\))?$/i.exec(step) ?? [];
  return all && (DATE_FORMATS.get(format.toLowerCase()) ?? format);
}

export function isTransform(step: string): boolean {
  return (transformNamed(step) ?? dateFormatIn(step)) !== undefined;
}

export function assertTransforms(written: Text): Text {
  if (!written.text.includes(':')) return written;
  for (const { 2: transforms = '', index } of written.text.matchAll(
    new RegExp(PERCENT_VARIABLE, 'gu'),
  )) {
    const step = stepsIn(transforms).find((each) => !isTransform(each));
    if (step === undefined) continue;
    const names = [...TRANSFORM_NAMES, 'format(YYYY-MM-DD)'];
    throw faultAt(
      locationIn(written, index),
      `There is no transform "${step}".`,
      suggestChoice(step, names),
    );
  }
  return written;
}

export function transformed(value: string, steps: readonly string[], at: Text['at']): string {
  return steps.reduce((text, step) => {
    const format = dateFormatIn(step);
    return format === undefined
      ? (transformNamed(step)?.(text) ?? text)
      : formatDate(text, format, at);
  }, value);
}

/** Year, month and day. With slashes the month comes first where it can, as in Structure Creator. */
function partsOf(date: string): (string | number | undefined)[] {
  const now = new Date();
  if (/^(today|now)$/i.test(date)) return [now.getFullYear(), now.getMonth() + 1, now.getDate()];
  const [, first, second, year] = /^(\d\d?)\/(\d\d?)\/(\d{4})$/.exec(date) ?? [];
  if (year) return Number(first) > 12 ? [year, second, first] : [year, first, second];
  return /^(\d{4})-(\d\d?)-(\d\d?)/.exec(date)?.slice(1) ?? [];
}

function formatDate(date: string, format: string, at: Text['at']): string {
  const [year = '', month = '', day = ''] = partsOf(date).map((part) =>
    String(part).padStart(2, '0'),
  );
  const name = MONTHS[Number(month) - 1];
  if (!name) throw faultAt(at, `"${date}" is no date to format.`, 'Write it like 2026-03-14.');
  const fields: Record<string, string> = {
    YYYY: year,
    YY: year.slice(2),
    MMMM: name,
    MMM: name.slice(0, 3),
    MM: month,
    DD: day,
    D: String(Number(day)),
  };
  return format.replace(/YYYY|YY|MMMM|MMM|MM|DD|D/g, (field) => fields[field] ?? field);
}
