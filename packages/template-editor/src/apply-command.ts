import { isPlainWord } from '@omoospace/core/base';
import { nameValues, type TemplateOptions } from '@omoospace/templates';

/** The variables that `--name` sets. */
const NAMED = nameValues('').map(([name]) => name);

export const isSetByName = (variable: string) => NAMED.includes(variable.toUpperCase());

/** One word for sh, cmd and PowerShell alike. What their quotes do not all protect is left to fill in. */
function wordOf(text: string): string {
  if (isPlainWord(text.replace(/^\.\//, ''))) return text;
  return /["%!$`\\“”„\p{Cc}]/u.test(text) ? '…' : `"${text}"`;
}

/** The command that gives what the preview shows. `argument` selects the template. */
export function applyCommand(
  argument: string,
  values: ReadonlyMap<string, string>,
  { format, dialect, allowOutside }: TemplateOptions,
): string {
  const names = [...values].filter(([variable]) => isSetByName(variable));
  const name = names[0]?.[1];
  const others = [...values].filter(
    ([variable, value]) => !isSetByName(variable) || value !== name,
  );
  return [
    `omoospace template apply ${wordOf(argument)}`,
    name !== undefined && `--name=${wordOf(name)}`,
    format && `--format=${format}`,
    ...others.map(([variable, value]) => `--var=${variable}=${wordOf(value)}`),
    dialect && `--dialect=${dialect}`,
    allowOutside && '--allowOutside',
  ]
    .filter(Boolean)
    .join(' ');
}
