import { basename } from 'node:path';
import { decodeText, hasBom, iconv, limit } from '@omoospace/core/base';
import { faultAt, placeText, type Text } from '../model/model';
import { escapedFor } from './escape';
import { DOCUMENT, fillDocument } from './fill-document';
import { type Piece, Substitution } from './substitute';

/** Structure Creator replaces variables in these compressed formats, where a byte search cannot find them. */
const PACKED = /\.(pdf|zip|tar\.gz|tgz)$/i;
/** Structure Creator also replaces variables in the tags, tables or members of these formats. */
const BINARY = /\.(jpe?g|png|tiff?|mp3|flac|db|sqlite3?|tar)$/i;
const TAIL = 400;

/**
 * Replaces a download's variables once it is complete and its checksum matches. Other kinds of file
 * stream through unchanged.
 */
export function filledDownload(
  download: () => AsyncIterable<Buffer>,
  name: Text,
  values: Substitution,
) {
  const file = basename(name.text);
  const scope = values.scope.snapshot();
  const warnings = [] as string[];
  const fill = (text: string) => new Substitution(scope).optional({ ...name, text });
  const warn = (warning: string) => warnings.push(`${placeText(name.at)}: ${warning}`);
  if (PACKED.test(file)) {
    values.warn(
      name.at,
      `${file} is saved as it comes, with no variable in it replaced. Structure Creator would replace them. Add raw="true" if it has none.`,
    );
    return { make: download };
  }

  async function* make(): AsyncGenerator<Buffer, void, undefined> {
    const isDocument = DOCUMENT.test(file);
    const size = limit(isDocument ? 'templateTextMegabytes' : 'templateMegabytes');
    const tooLarge = `it is over the limit of ${size.value} MB. Raise ${size.variable}`;
    const search = new VariableSearch(fill);
    let buffered: Buffer[] | undefined = BINARY.test(file) ? undefined : [];
    let bytes = 0;
    let isText = false;
    for await (const chunk of download()) {
      if (bytes === 0) isText = !chunk.includes(0) || hasBom(chunk);
      bytes += chunk.length;
      // Other binary files, such as frames and caches, are neither buffered nor searched.
      if (!isDocument && (isText || BINARY.test(file))) search.add(chunk);
      const passing =
        buffered && (isDocument || isText) && bytes <= size.value * 2 ** 20
          ? undefined
          : [...(buffered ?? []), chunk];
      if (passing) {
        buffered = undefined;
        yield* passing;
      } else buffered?.push(chunk);
    }

    if (buffered) {
      const whole = Buffer.concat(buffered);
      const filled = isDocument
        ? await fillDocument(whole, fill, size.value * 2 ** 20)
        : fillText(whole, name, fill);
      if (typeof filled !== 'string') return yield filled;
      if (isDocument || search.found)
        warn(`No variable in ${file} is replaced: ${filled === 'too-large' ? tooLarge : filled}.`);
      yield whole;
    } else if (isDocument) warn(`No variable in ${file} is replaced: ${tooLarge}.`);
    else if (search.found)
      warn(
        `${search.found} in ${file} is not replaced: ${BINARY.test(file) ? 'only text, Office and EPUB files are filled in. Structure Creator would replace it' : tooLarge}.`,
      );
  }
  return { make, warnings };
}

/** The bytes with only the variables changed, or why they cannot be read. */
function fillText(bytes: Buffer, name: Text, fill: (text: string) => Piece[]): Buffer | string {
  if (!bytes.includes('%')) return bytes;
  const encoding = decodeText(bytes, { path: name.text, remedy: 'have it served as UTF-8' })?.form
    .encoding;
  const decode = (raw: Buffer) =>
    encoding ? iconv().decode(raw, encoding, { stripBOM: false }) : '';
  const text = decode(bytes);
  if (!encoding || !iconv().encode(text, encoding).equals(bytes))
    return 'it is not text, or its encoding cannot be detected';
  const filled = escapedFor(name.text, fill(text)).join('');
  const result = iconv().encode(filled, encoding);
  if (decode(result) === filled) return result;
  throw faultAt(
    name.at,
    `${basename(name.text)} comes as ${encoding}, which cannot hold a value of its variables.`,
    'Have it served as UTF-8.',
  );
}

/** Finds the first variable that has a value, in bytes of any encoding. */
class VariableSearch {
  found: string | undefined;
  private tail = '';

  constructor(private readonly fill: (text: string) => Piece[]) {}

  add(chunk: Buffer): void {
    if (this.found) return;
    const text = this.tail + chunk.toString('latin1').replaceAll('\0', '');
    this.tail = text.slice(-TAIL);
    // A shorter name turns up in compressed bytes by chance.
    for (const [, name] of text.matchAll(/%(?=([A-Z_][A-Z\d_]{3,})[%:])/g))
      if (this.fill(`%${name}%`).length > 1) this.found ??= `%${name}%`;
  }
}
