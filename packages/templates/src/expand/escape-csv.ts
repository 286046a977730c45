import { isFormula } from '@omoospace/core/base';
import { type Piece, textOf } from './substitute';

/** `isQuoted` means inside the template's own quotes, and `isWrapped` inside quotes that we added. */
const cellAt = (piece: number, offset: number) => ({
  piece,
  offset,
  isEmpty: true,
  isQuoted: false,
  isWrapped: false,
});

/** Stops a value from leaving its cell or becoming a formula. Quotes the whole cell if a value needs it. */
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
    const lead = cell.isEmpty && isFormula(value) ? "'" : '';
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
