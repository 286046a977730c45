import { randomBytes } from 'node:crypto';
import { OmoospaceError, yaml } from '@omoospace/core/base';
import { parseYaml, YamlLimitError } from '@omoospace/core/profile';
import { type Piece, textOf } from './substitute';

/**
 * How to escape a value in YAML depends on the whole scalar around it. So the text is parsed with a
 * token for each value, and a scalar is quoted if its style cannot hold its values.
 */
export function escapeYaml(name: string, pieces: readonly Piece[]): string[] {
  try {
    return quoted(pieces);
  } catch (error) {
    if (!(error instanceof YamlLimitError)) throw error;
    throw new OmoospaceError(
      'limit',
      `Cannot put values into ${name}. ${error.problem}`,
      error.remedy,
    );
  }
}

function quoted(pieces: readonly Piece[]): string[] {
  const mark = `v${randomBytes(6).toString('hex')}`;
  const token = new RegExp(`${mark}x(\\d+)x`, 'g');
  const source = pieces
    .map((piece, index) =>
      typeof piece === 'string' || piece.raw ? textOf(piece) : `${mark}x${index}x`,
    )
    .join('');
  const filled = (text: string, write: (value: string) => string = String) =>
    text.replace(token, (_, index: string) => write(textOf(pieces[Number(index)] ?? '')));
  const oneLine = (value: string) => value.replace(/[\r\n]+/g, ' ');

  const written: string[] = [];
  let done = 0;
  for (const document of parseYaml(source)) {
    yaml().visit(document, {
      Scalar(_, { range, type, value }) {
        const [start = 0, end = 0] = range ?? [];
        const text = source.slice(start, end);
        if (start < done || !text.includes(mark)) return;
        const whole = filled(String(value));
        let scalar = JSON.stringify(whole);
        if (type?.startsWith('BLOCK')) {
          const indent = /\n( +)\S/.exec(text)?.[1] ?? '';
          scalar = filled(text, (each) => each.trimStart().replace(/\r\n?|\n/g, `\n${indent}`));
        } else if (type === 'PLAIN' && isPlain(whole)) scalar = filled(text);
        written.push(filled(source.slice(done, start), oneLine), scalar);
        done = end;
      },
    });
  }
  return [...written, filled(source.slice(done), oneLine)];
}

/** `8080` and `true` keep their types, while `007`, `1.10` and `no` stay text. */
function isPlain(text: string): boolean {
  if (/^(|true|false)$/.test(text) || String(Number(text)) === text) return true;
  return (
    !/[,[\]{}\n]/.test(text) &&
    yaml().stringify(text, { compat: 'yaml-1.1', lineWidth: 0 }) === `${text}\n`
  );
}
