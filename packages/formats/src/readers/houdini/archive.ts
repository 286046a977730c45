import { type Bytes, readExactly, startsWith } from '../../bytes/bytes';
import { type Edit, growthBy, type Span } from '../../bytes/edit';
import { damaged, wrongFormat } from '../../bytes/flaw';
import { Scanner } from '../../syntax/scanner';

/** Gets each entry's name, and a way to scan its text. */
export type VisitEntry = (name: string, open: () => Scanner) => void;

const CPIO = '070707';

/** Indie and Apprentice scenes hide their sizes in a way that is not known. */
export const isWritable = (bytes: Bytes) => startsWith(bytes, CPIO);

export function walkArchive(bytes: Bytes, visit: VisitEntry): void {
  if (startsWith(bytes, CPIO))
    for (const { name, start, end } of cpioEntries(bytes))
      visit(name, () => new Scanner(bytes, start, end));
  else if (startsWith(bytes, 'HouLC\x1a') || startsWith(bytes, 'HouNC\x1a'))
    walkMarked(bytes, visit);
  else throw wrongFormat('Houdini scene');
}

/** Adds the new size of each entry that is edited. */
export function withSizes(bytes: Bytes, edits: readonly Edit[]): Edit[] {
  const all = [...edits];
  let next = 0;
  for (const { head, start, end } of cpioEntries(bytes)) {
    const first = next;
    while ((edits[next]?.start ?? Infinity) < end) next++;
    if (next === first) continue;
    const size = end - start + growthBy(edits.slice(first, next));
    all.push({
      start: head + 65,
      end: head + 76,
      bytes: Buffer.from(size.toString(8).padStart(11, '0')),
    });
  }
  return all;
}

function* cpioEntries(bytes: Bytes): Generator<Span & { name: string; head: number }> {
  for (let at = 0; ;) {
    const head = readExactly(bytes, at, 76).toString('latin1');
    if (!/^070707[0-7]{70}$/.test(head)) throw damaged(`its archive is damaged at byte ${at}`);
    const nameLength = parseInt(head.slice(59, 65), 8);
    const length = parseInt(head.slice(65), 8);
    const name = readExactly(bytes, at + 76, nameLength).toString('latin1', 0, nameLength - 1);
    if (name === 'TRAILER!!!') return;
    const start = at + 76 + nameLength;
    yield { name, head: at, start, end: start + length };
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
