import { type Bytes, readExactly, startsWith } from '../../bytes/bytes';
import { damaged, wrongFormat } from '../../bytes/flaw';
import { Scanner } from '../../syntax/scanner';

/** Gets each entry's name, and a way to scan its text. */
export type VisitEntry = (name: string, open: () => Scanner) => void;

const CPIO = '070707';

export function walkArchive(bytes: Bytes, visit: VisitEntry): void {
  if (startsWith(bytes, CPIO)) walkCpio(bytes, visit);
  else if (startsWith(bytes, 'HouLC\x1a') || startsWith(bytes, 'HouNC\x1a'))
    walkMarked(bytes, visit);
  else throw wrongFormat('Houdini scene');
}

function walkCpio(bytes: Bytes, visit: VisitEntry): void {
  for (let at = 0; ;) {
    const head = readExactly(bytes, at, 76).toString('latin1');
    if (!/^070707[0-7]{70}$/.test(head)) throw damaged(`its archive is damaged at byte ${at}`);
    const nameLength = parseInt(head.slice(59, 65), 8);
    const length = parseInt(head.slice(65), 8);
    const name = readExactly(bytes, at + 76, nameLength).toString('latin1', 0, nameLength - 1);
    if (name === 'TRAILER!!!') return;
    const start = at + 76 + nameLength;
    visit(name, () => new Scanner(bytes, start, start + length));
    at = start + length;
  }
}

/** Indie and Apprentice scenes hide their sizes, so an entry ends where the next one's mark is. */
function walkMarked(bytes: Bytes, visit: VisitEntry): void {
  const scanner = new Scanner(bytes);
  // eslint-disable-next-line no-control-regex -- The mark holds a control character.
  const mark = /Hou[LN]C\x1a[\da-f]{28}/g;
  scanner.upTo(mark);
  for (;;) {
    const { text: name } = scanner.upTo(/\0/g);
    // The asset definitions within a scene end in such an entry too.
    if (name.endsWith('_FILE!!!') && scanner.take(/[\0\r\n]*/y) && scanner.offset === bytes.size)
      return;
    const { start, end } = scanner.upTo(mark);
    visit(name, () => new Scanner(bytes, start, end));
  }
}
