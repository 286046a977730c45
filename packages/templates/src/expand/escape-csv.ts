import { type Piece, textOf } from './substitute';

/** A spreadsheet would run such a cell. */
const FORMULA = /^[=+\-@](?![\d.,]*$)/;

/** `isQuoted` is by the template's own quotes, and `isWrapped` by ours. */
const cellAt = (piece: number, offset: number) => ({
  piece,
  offset,
  isEmpty: true,
  isQuoted: false,
  isWrapped: false,
});

/** Keeps each value within its cell, and keeps it text. A cell is quoted whole where a value in it needs that. */
export function escapeCsv(name: string, pieces: readonly Piece[]): string[] {
  const own = pieces.filter((piece) => typeof piece === 'string').join('');
  const separator = /\.tsv$/i.test(name) ? '\t' : (/[,;\t]/.exec(own)?.[0] ?? ',');
  const ends = (text: string) => text.includes(separator) || /[\r\n]/.test(text);
  const written: string[] = [];
  let cell = cellAt(0, 0);

  const valueIn = (value: string) => {
    if (!cell.isQuoted && !cell.isWrapped && (ends(value) || value.includes('"'))) {
      const start = written[cell.piece] ?? '';
      written[cell.piece] = `${start.slice(0, cell.offset)}"${start.slice(cell.offset)}`;
      cell.isWrapped = true;
    }
    const lead = cell.isEmpty && FORMULA.test(value) ? "'" : '';
    cell.isEmpty &&= value === '';
    return lead + value.replaceAll('"', '""');
  };
  const ownText = (characters: string, index: number) => {
    let text = '';
    for (const character of characters) {
      const isQuote = character === '"';
      if (!cell.isQuoted && ends(character)) {
        text += (cell.isWrapped ? '"' : '') + character;
        cell = cellAt(index, text.length);
        continue;
      }
      text += isQuote && cell.isWrapped ? '""' : character;
      if (isQuote && !cell.isWrapped) cell.isQuoted = !cell.isQuoted;
      cell.isEmpty &&= isQuote;
    }
    return text;
  };

  for (const [index, piece] of pieces.entries()) {
    const isValue = typeof piece !== 'string' && !piece.raw;
    const text = isValue ? valueIn(piece.text) : ownText(textOf(piece), index);
    written[index] = (written[index] ?? '') + text;
  }
  if (cell.isWrapped) written.push(`${written.pop()}"`);
  return written;
}
