import { yaml } from '@omoospace/core/base';
import { parseYaml, YamlLimitError } from '@omoospace/core/profile';
import type { Document, Scalar } from 'yaml';
import { type Bytes, readExactly } from '../bytes/bytes';
import { cutOff, damaged, pastLimit, tooNew, wrongFormat } from '../bytes/flaw';
import { flag, type Format, isAbsolute, linkAt, slashed } from '../format/format';
import { guess } from '../format/guess';
import { VARIABLES } from '../format/tokens';
import { bytesOfText } from '../syntax/code-pages';
import { decode, editOf, readOnly, type Text } from '../syntax/encodings';
import { scanText } from '../syntax/scanner';

const WHAT = 'OpenColorIO config';
/** The largest public configs have about half of this. */
const MAX_BYTES = 2 ** 20;
const VARIABLE = /\$\{(\w+)\}|\$(\w+)|%(\w+)%/g;
/** A folder in a list with colons between them, where the colon of a drive is none. */
const FOLDER = /(?:[a-z]:[/\\])?[^:;]+/gi;

export const ocio: Format = {
  name: 'ocio',
  extensions: ['ocio'],
  tokens: [...VARIABLES, [/%([a-z_]\w+)%/i, 'variable'], [/\*/, 'text']],
  read(bytes, found) {
    const { isScalar, isSeq, visit } = yaml();
    const source = sourceOf(bytes);
    const document = parse(source);
    const version = document.get('ocio_profile_version');
    if (typeof version !== 'string') throw wrongFormat(WHAT);
    if (parseInt(version) > 2) throw tooNew(`version ${version} of OpenColorIO's format`);

    const filled = (path: string) =>
      slashed(path).replace(VARIABLE, (all, ...names: (string | undefined)[]) => {
        const value = document.getIn(['environment', names.slice(0, 3).join('')]);
        return typeof value === 'string' ? slashed(value) : all;
      });
    const listed: unknown =
      document.get('search_path', true) ?? document.get('resource_path', true);
    const folders = isSeq(listed)
      ? listed.items.flatMap((item) => (isScalar(item) ? textOf(source, item) : []))
      : isScalar(listed)
        ? foldersIn(source, listed)
        : [];
    const bases = folders.map(({ value }) => filled(value)).filter(Boolean);
    const hasVariable = ({ value }: Text) => /[$%]/.test(value);
    for (const folder of folders)
      if (folder.value && !hasVariable(folder))
        found(linkAt(folder, { shape: 'folder', isCopy: true, isBase: true }));

    visit(document, {
      Map(_, node) {
        const src: unknown = node.tag === 'FileTransform' && node.get('src', true);
        const text = isScalar(src) ? textOf(source, src) : undefined;
        if (!text?.value) return;
        // Each shot may give a variable another value than its default.
        const mayBeElsewhere = flag([text, ...folders].some(hasVariable));
        const about = {
          path: filled(text.value),
          bases: bases.length > 0 ? bases : undefined,
          mayBeElsewhere,
        };
        found(linkAt(hasVariable(text) ? (readOnly(text) as Text) : text, about));
        for (const value of pathsForAnyShot(text, folders)) guess(found, { value });
      },
    });
  },
};

/** The places of a file with a star for each variable, which stand for the files of every shot. */
function pathsForAnyShot({ value }: Text, folders: readonly Text[]): string[] {
  const starts =
    isAbsolute(value) || folders.length === 0 ? [''] : folders.map((each) => `${each.value}/`);
  return starts.flatMap((start) => {
    const starred = (start + value).replace(VARIABLE, '*');
    return starred === start + value ? [] : starred;
  });
}

function sourceOf(bytes: Bytes): string {
  scanText(bytes, WHAT);
  const { size = Infinity } = bytes;
  if (size > MAX_BYTES) throw pastLimit('it has over 1 MiB', 'Split it.');
  return decode(readExactly(bytes, 0, size));
}

function parse(source: string): Document {
  try {
    const [document] = parseYaml(source, undefined, 1);
    const [error] = document?.errors ?? [];
    if (document && !error) return document;
    if (!source.includes('ocio_profile_version')) throw wrongFormat(WHAT);
    const at = error?.pos[0] ?? 0;
    throw source.slice(at).trim() === ''
      ? cutOff()
      : damaged(`its YAML is wrong near character ${at}`);
  } catch (error) {
    if (!(error instanceof YamlLimitError)) throw error;
    throw pastLimit('its YAML is too dense or too deep', 'Split it.');
  }
}

function editAt(source: string, from: number, to: number, text: string) {
  const start = bytesOfText(source.slice(0, from)).length;
  return editOf({ start, end: start + bytesOfText(source.slice(from, to)).length }, text);
}

function textOf(source: string, { value, range, type }: Scalar): Text {
  const [from = 0, to = 0] = range ?? [];
  const write = (next: string) => {
    const isPlain = type === 'PLAIN' && !/[,[\]{}#"']|: |^[\s!&*>|%@`?-]|[\s:]$/.test(next);
    const quoted =
      type === 'QUOTE_SINGLE'
        ? `'${next.replaceAll("'", "''")}'`
        : `"${next.replace(/["\\]/g, '\\$&')}"`;
    return editAt(source, from, to, isPlain ? next : quoted);
  };
  return { value: String(value), write };
}

/** A folder can be rewritten where the file has its very text, with no escape in it. */
function foldersIn(source: string, scalar: Scalar): Text[] {
  const whole = textOf(source, scalar);
  const folders = [...whole.value.matchAll(FOLDER)];
  if (folders.length === 1 && folders[0]?.[0] === whole.value) return [whole];
  const [from = 0, to = 0] = scalar.range ?? [];
  const at = source.slice(from, to).indexOf(whole.value);
  return folders.map(({ 0: value, index }) => {
    const start = from + at + index;
    return {
      value,
      write: at < 0 ? undefined : (next) => editAt(source, start, start + value.length, next),
    };
  });
}
