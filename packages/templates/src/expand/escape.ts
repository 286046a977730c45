import { escapeCsv } from './escape-csv';
import { escapeYaml } from './escape-yaml';
import { type Piece, textOf } from './substitute';

const MARKUP = /\.(xml|svg|html?|xhtml|xsd|xsl|plist|xmp|fcpxml|mtlx|dae|aepx|ui)$/i;

export function escapeXml(text: string): string {
  // eslint-disable-next-line no-control-regex -- XML has no way to hold these.
  const held = text.replace(/[\u0000-\u0008\u000b\u000c\u000e-\u001f\ufffe\uffff]/g, '\uFFFD');
  const names: Record<string, string> = {
    '&': 'amp',
    '<': 'lt',
    '>': 'gt',
    '"': 'quot',
    "'": '#39',
  };
  return held.replace(/[&<>"']/g, (character) => `&${names[character]};`);
}

/**
 * Escapes each value for the quote or comment that it is in. `delimiters` maps each opener to its
 * closer, and `write` gets the current opener, or '' outside any.
 */
export function inContext(
  pieces: readonly Piece[],
  delimiters: Record<string, string>,
  write: (value: string, opener: string) => string,
  isBackslashEscape: (opener: string) => boolean = () => false,
): string[] {
  const openers = Object.keys(delimiters);
  let opener = '';
  return pieces.map((piece) => {
    if (typeof piece !== 'string' && !piece.raw) return write(piece.text, opener);
    const text = textOf(piece);
    for (let index = 0; index < text.length; index++) {
      if (text[index] === '\\' && isBackslashEscape(opener)) index++;
      else {
        const mark = (opener ? [delimiters[opener] ?? ''] : openers).find((each) =>
          text.startsWith(each, index),
        );
        if (mark === undefined) continue;
        opener = opener ? '' : mark;
        index += mark.length - 1;
      }
    }
    return text;
  });
}

/** The pieces of a file, each with its value escaped for the file's format. */
export function escapedFor(name: string, pieces: readonly Piece[]): string[] {
  if (pieces.every((piece) => typeof piece === 'string')) return [...pieces];
  if (MARKUP.test(name) || /^\s*<(\?xml |svg[\s>])/.test(textOf(pieces[0] ?? '')))
    return inContext(pieces, { '<![CDATA[': ']]>', '<!--': '-->' }, (value, opener) => {
      if (opener === '<![CDATA[') return value.replaceAll(']]>', ']]]]><![CDATA[>');
      return escapeXml(opener ? value.replace(/-(?=-|$)/g, '- ') : value);
    });
  if (/\.(json[c5]?|gltf|ipynb|otio|webmanifest)$/i.test(name))
    return inContext(pieces, { '"': '"' }, jsonValue, Boolean);
  if (/\.ya?ml$/i.test(name)) return escapeYaml(name, pieces);
  if (/\.[ct]sv$/i.test(name)) return escapeCsv(name, pieces);
  return /\.sql$/i.test(name) ? escapeSql(pieces) : pieces.map(textOf);
}

function jsonValue(value: string, opener: string): string {
  if (opener) return JSON.stringify(value).slice(1, -1);
  return /^(-?(0|[1-9]\d*)(\.\d+)?|true|false|null)$/.test(value) ? value : JSON.stringify(value);
}

export function escapeSql(pieces: readonly Piece[]): string[] {
  return inContext(
    pieces,
    { "'": "'", '"': '"', '`': '`', '--': '\n', '/*': '*/' },
    (value, opener) => {
      if (opener.length === 1) return value.replaceAll(opener, opener + opener);
      if (opener) return value.replace(/[\n*/]/g, ' ');
      return /^([\p{L}\p{N}_]+|-?\d+(\.\d+)?)$/u.test(value)
        ? value
        : `'${value.replaceAll("'", "''")}'`;
    },
  );
}

/** A value at the start of the URL is its base, and is not encoded. */
export function escapeUrl(pieces: readonly Piece[]): string {
  return pieces
    .map((piece, index) =>
      typeof piece === 'string' || piece.name === 'PERCENT' || (index === 1 && pieces[0] === '')
        ? textOf(piece)
        : encodeURIComponent(Buffer.from(piece.text).toString()),
    )
    .join('');
}
