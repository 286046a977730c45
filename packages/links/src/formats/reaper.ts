import { cutOff, wrongFormat } from '../bytes/flaw';
import { decode, editOf } from '../syntax/encodings';
import { scanText } from '../syntax/scanner';
import { type Format, linkAt, slashed } from '../format/format';

const WHAT = 'REAPER project';
const LINE = /^[ \t]*(?:<([A-Z][A-Z_\d]*)|(>)[ \t]*$|(FILE|RENDER_FILE|RECORD_PATH)[ \t]+)/gm;
/** A value is quoted with whichever mark it lacks, and nothing is escaped. */
const VALUE = /"([^"\r\n]*)"|'([^'\r\n]*)'|`([^`\r\n]*)`|([^ \t\r\n]+)/y;

/** Nuke's Blink kernels have the same extension. They are C++, and name no file. */
const BLINK =
  /[ \t\r\n]*(\/[/*]|#[ \t]*(define|include|if|pragma)|(kernel|inline) |[ -;=-~]*[;{)]\r?\n)/y;

export const reaper: Format = {
  name: 'rpp',
  extensions: ['rpp'],
  outputTokens: [[/\$[a-z]+/, 'expression']],
  read(bytes, found) {
    const scanner = scanText(bytes, WHAT);
    if (scanner.take(BLINK)) return;
    if (!scanner.take(/[ \t\r\n]*<REAPER_PROJECT/y)) throw wrongFormat(WHAT);
    let depth = 1;
    let chunk = '';
    let recordings = '';
    for (let match = scanner.find(LINE); match; match = scanner.find(LINE)) {
      const [, opened, closed, key] = match;
      if (!key) [depth, chunk] = [depth + (closed ? -1 : 1), opened ?? ''];
      const value = key && scanner.take(VALUE);
      const raw = value ? decode(value.slice(1).join('')) : '';
      if (!value || !raw) continue;
      const old = { text: value[0], start: scanner.start, end: scanner.offset };
      const text = { value: raw, write: (next: string) => editOf(old, quotedLike(old.text, next)) };
      if (key === 'RECORD_PATH') recordings = slashed(raw).replace(/\/?$/, '/');
      if (key !== 'FILE')
        found(linkAt(text, { role: 'output', shape: key === 'RECORD_PATH' ? 'folder' : 'prefix' }));
      else if (chunk === 'SOURCE') {
        // REAPER looks for a lost file in the project's folder, and among its recordings.
        const name = raw.replace(/^.*[/\\]/, '');
        const others = [...new Set([name, recordings + name])].filter(
          (other) => other !== slashed(raw),
        );
        found(linkAt(text, { others }));
      }
    }
    if (depth > 0) throw cutOff();
  },
};

function quotedLike(old: string, value: string): string {
  const own = /^["'`]/.exec(old)?.[0] ?? '';
  if (!own && !/^["'`]|\s/.test(value)) return value;
  const quote = [own, '"', "'", '`'].find((mark) => mark && !value.includes(mark)) ?? '"';
  return quote + value + quote;
}
