import { isUtf8 } from 'node:buffer';
import type { Zippable } from 'fflate';
import { unescaped } from '../read/xml';
import { escapeXml, inContext } from './escape';
import { type Piece, textOf } from './substitute';

type Fill = (text: string) => Piece[];

/** Office, OpenDocument and EPUB files, each a ZIP of XML. */
export const DOCUMENT = /\.((doc|dot|xls|xlt|ppt|pot|pps)[xm]|o[dt][tspg]|epub)$/i;

// Skips xl/workbook.xml, since formulas refer to its sheet names, and those have their own rules.
const TEXT_PART = /^(?!xl\/workbook\.xml|META-INF\/|\[).*\.(xml|x?html?|opf|ncx)$/i;
const TOKEN =
  /(<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)|<[^<>"']*(?:(?:"[^"<]*"|'[^'<]*')[^<>"']*)*>)/;
/** Elements whose texts are joined before matching, since formatting, spelling marks and edits split them up. */
const RUN = /^((\w+:)?t|text:(p|h|span|a))$/;
const BREAK = /^(\w+:)?(p|h|si|is|text|tab|br|cr|line-break|s)$/;

/** Returns the document with its variables replaced, or an error text. A document with no variables keeps its bytes. */
export async function fillDocument(
  bytes: Buffer,
  fill: Fill,
  maxBytes: number,
): Promise<Buffer | string> {
  const { unzipSync, zipSync } = await import('fflate');
  let size = 0;
  let parts: Record<string, Uint8Array>;
  try {
    parts = unzipSync(bytes, { filter: ({ originalSize }) => (size += originalSize) <= maxBytes });
  } catch {
    return 'it is damaged, has a password, or is not what its name says';
  }
  if (size > maxBytes) return 'too-large';

  let isChanged = false;
  const filled: Zippable = {};
  for (const [path, part] of Object.entries(parts)) {
    const xml = TEXT_PART.test(path) && isUtf8(part) ? Buffer.from(part).toString() : '';
    const now = xml.includes('%') ? fillXml(xml, fill) : xml;
    isChanged ||= now !== xml;
    // OpenDocument and EPUB readers expect the `mimetype` part to be uncompressed.
    filled[path] = [now === xml ? part : Buffer.from(now), { level: path === 'mimetype' ? 0 : 6 }];
  }
  return isChanged ? Buffer.from(zipSync(filled)) : bytes;
}

function fillXml(xml: string, fill: Fill): string {
  // Text is at even indexes, and tags are at odd ones.
  const tokens = xml.split(TOKEN);
  const open: string[] = [];
  let runs: number[] = [];
  const flush = () => {
    fillRuns(tokens, runs, fill);
    runs = [];
  };
  for (const [index, token] of tokens.entries()) {
    if (index % 2 === 0) {
      const element = open.at(-1) ?? '';
      if (RUN.test(element)) runs.push(index);
      else tokens[index] = fillAlone(token, element, fill);
      continue;
    }
    const [, closing, name] = /^<(\/?)([\w:.-]+)/.exec(token) ?? [];
    if (name === undefined) continue;
    if (BREAK.test(name)) flush();
    if (closing) open.pop();
    else if (!token.endsWith('/>')) open.push(name);
    if (token.includes('%'))
      tokens[index] = token.replace(
        /"([^"]*)"/g,
        (_, value: string) => `"${fillAlone(value, '', fill)}"`,
      );
  }
  flush();
  return tokens.join('');
}

function fillAlone(written: string, element: string, fill: Fill): string {
  const pieces = written.includes('%') ? fill(unescaped(written)) : [];
  if (pieces.length <= 1) return written;
  if (element === 'f') return escapeXml(inContext(pieces, { '"': '"' }, formulaValue).join(''));
  // In a sheet's header, `&` starts a code.
  const isHeader = /^(odd|even|first)(Header|Footer)$/.test(element);
  return escapeXml(
    pieces
      .map((piece) =>
        isHeader && typeof piece !== 'string' ? piece.text.replaceAll('&', '&&') : textOf(piece),
      )
      .join(''),
  );
}

function formulaValue(value: string, opener: string): string {
  const doubled = value.replaceAll('"', '""');
  return opener || /^-?\d+(\.\d+)?$/.test(value) ? doubled : `"${doubled}"`;
}

/** A value goes whole into the run where its variable starts, and so takes that run's formatting. */
function fillRuns(tokens: string[], runs: readonly number[], fill: Fill): void {
  const texts = runs.map((index) => unescaped(tokens[index] ?? ''));
  const whole = texts.join('');
  const pieces = whole.includes('%') ? fill(whole) : [];
  if (pieces.length <= 1) return;
  // The replacement for each character of the text.
  const places = pieces.flatMap((piece) =>
    typeof piece === 'string'
      ? piece.split('')
      : [piece.text, ...Array<string>((piece.written?.length ?? 1) - 1).fill('')],
  );
  let start = 0;
  for (const [order, index] of runs.entries()) {
    const old = texts[order] ?? '';
    const text = places.slice(start, (start += old.length)).join('');
    if (text === old) continue;
    tokens[index] = escapeXml(text);
    // Word and Excel drop a run's outer spaces without this.
    const tag = tokens[index - 1] ?? '';
    if (/^<(w:)?t>$/.test(tag)) tokens[index - 1] = tag.replace('>', ' xml:space="preserve">');
  }
}
