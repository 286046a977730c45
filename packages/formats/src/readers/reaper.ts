import { cutOff, wrongFormat } from '../bytes/flaw';
import { decode, editOf, type Text } from '../syntax/encodings';
import { type Scanner, scanText } from '../syntax/scanner';
import { type Format, joinedText, linkAt, nameIn, slashed } from '../format/format';
import { guess } from '../format/guess';

const WHAT = 'REAPER project';
const LINE =
  /^[ \t]*(?:<([A-Z][A-Z_\d]*)|(>)[ \t]*$|(FILE|RENDER_FILE|RENDER_PATTERN|RECORD_PATH|[A-Z_\d]+(?=[ \t].*\.[a-zA-Z]))[ \t]+)/gm;
/** A value is quoted with whichever mark it lacks, and nothing is escaped. */
const VALUE = /"([^"\r\n]*)"|'([^'\r\n]*)'|`([^`\r\n]*)`|([^ \t\r\n]+)/y;

/** Nuke's Blink kernels have the same extension. They are C++, and name no file. */
const BLINK =
  /[ \t\r\n]*(\/[/*]|#[ \t]*(define|include|if|pragma)|(kernel|inline) |[ -;=-~]*[;{)]\r?\n)/y;

export const reaper: Format = {
  name: 'rpp',
  extensions: ['rpp'],
  outputTokens: [
    [/\$project(?![a-z])/, 'scene-name'],
    [/\$[a-z]+\d*/, 'text'],
  ],
  read(bytes, found) {
    const scanner = scanText(bytes, WHAT);
    if (scanner.take(BLINK)) return;
    if (!scanner.take(/[ \t\r\n]*<REAPER_PROJECT/y)) throw wrongFormat(WHAT);
    let depth = 1;
    let chunk = '';
    let recordings = '';
    const render = new Map<string, Text>();
    for (let match = scanner.find(LINE); match; match = scanner.find(LINE)) {
      const [, opened, closed, key] = match;
      if (!key) {
        depth += closed ? -1 : 1;
        chunk = opened ?? '';
      }
      const text = key && readValue(scanner);
      if (!text) continue;
      if (/^RENDER_(FILE|PATTERN)$/.test(key)) render.set(key, text);
      else if (key === 'RECORD_PATH' && text.value) {
        recordings = slashed(text.value).replace(/\/?$/, '/');
        found(linkAt(text, { role: 'output', shape: 'folder' }));
      } else if (key === 'FILE' && chunk === 'SOURCE' && text.value) {
        // REAPER looks for a lost file in the project's folder, and among its recordings.
        const name = nameIn(text.value);
        const others = [...new Set([name, recordings + name])];
        found(linkAt(text, { others: others.filter((other) => other !== slashed(text.value)) }));
      } else
        for (
          let each: Text | undefined = text;
          each;
          each = scanner.take(/[ \t]+/y) && readValue(scanner)
        )
          guess(found, each, key);
    }
    const rendered = renderOf(render.get('RENDER_FILE'), render.get('RENDER_PATTERN'));
    if (rendered?.value) found(linkAt(rendered, { role: 'output', shape: 'prefix' }));
    if (depth > 0) throw cutOff();
  },
};

function readValue(scanner: Scanner): Text | undefined {
  const value = scanner.take(VALUE);
  if (!value) return undefined;
  const old = { text: value[0], start: scanner.start, end: scanner.offset };
  const write = (next: string) => editOf(old, quotedLike(old.text, next));
  return { value: decode(value.slice(1).join('')), write };
}

/** With a pattern, the file is only the folder. A pattern of wildcards with no folder is REAPER's default. */
function renderOf(file: Text | undefined, pattern: Text | undefined): Text | undefined {
  if (!file || !pattern?.value || (!file.value && pattern.value.includes('$'))) return file;
  return joinedText(file, pattern);
}

function quotedLike(old: string, value: string): string {
  const own = /^["'`]/.exec(old)?.[0] ?? '';
  if (!own && !/^["'`]|\s|^$/.test(value)) return value;
  const quote = [own, '"', "'", '`'].find((mark) => mark && !value.includes(mark)) ?? '"';
  return quote + value + quote;
}
