// Each record of a binary FBX has the offset of its end, so a path of another length changes all later ones.
import { type Bytes, readExactly } from '../../bytes/bytes';
import { type Edit, growthBy, RelinkError } from '../../bytes/edit';
import { FIRST_RECORD, Records } from './records';

const MAX_LEVELS = 100;
/** Heads that are this near each other share one edit, since a model may have millions. */
const MAX_GAP = 256;
const MAX_RUN_BYTES = 2 ** 16;
const MAX_HELD_BYTES = 2 ** 26;
/** The version, 120 zeros and 16 fixed bytes. */
const TAIL_BYTES = 140;
const ID_BYTES = 16;
const MIN_ZEROS = 5;

export function withOffsets(bytes: Bytes, edits: readonly Edit[]): Edit[] {
  const records = new Records(bytes);
  const { width } = records;
  const shiftAt = shiftsOf(edits);
  const heads = new HeadEdits(bytes, edits);
  const visit = (start: number, limit: number, level: number): number => {
    if (level > MAX_LEVELS) throw new RelinkError('its records are nested without end');
    let last = start;
    for (const node of records.between(start, limit)) {
      last = node.end;
      if (node.end <= (edits[0]?.start ?? 0)) continue;
      const shift = shiftAt(node.end);
      const growth = shiftAt(node.children) - shiftAt(node.properties);
      if (width === 4 && node.end + shift >= 2 ** 32)
        throw new RelinkError('it would grow past 4 GiB');
      if (shift !== 0) heads.put(node.start, records.bytesOf(node.end + shift, width));
      if (growth !== 0)
        heads.put(
          node.start + 2 * width,
          records.bytesOf(node.children - node.properties + growth, width),
        );
      visit(node.children, node.end, level + 1);
    }
    return last;
  };
  const footer = visit(FIRST_RECORD, Infinity, 0) + 3 * width + 1;
  return [...edits, ...heads.all(), ...paddingOf(bytes, records, footer, growthBy(edits))];
}

/** Tells by how much the edits move an offset. */
function shiftsOf(edits: readonly Edit[]): (offset: number) => number {
  let sum = 0;
  const shifts = edits.map((edit) => (sum += growthBy([edit])));
  return (offset) => {
    let low = 0;
    let high = edits.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((edits[middle] as Edit).end <= offset) low = middle + 1;
      else high = middle;
    }
    return shifts[low - 1] ?? 0;
  };
}

/** Gathers small patches, which come in the file's order, into few edits that lie between those of the paths. */
class HeadEdits {
  private readonly done: Edit[] = [];
  private run: { start: number; bytes: Buffer }[] = [];
  private nextPath = 0;
  private held = 0;

  constructor(
    private readonly bytes: Bytes,
    private readonly paths: readonly Edit[],
  ) {}

  put(start: number, bytes: Buffer): void {
    const passed = this.nextPath;
    while ((this.paths[this.nextPath]?.start ?? Infinity) < start) this.nextPath++;
    const isFar =
      start - (this.run.at(-1)?.start ?? start) > MAX_GAP ||
      start - (this.run[0]?.start ?? start) > MAX_RUN_BYTES;
    if (isFar || this.nextPath > passed) this.close();
    this.run.push({ start, bytes });
  }

  all(): Edit[] {
    this.close();
    return this.done;
  }

  private close(): void {
    const [first] = this.run;
    const last = this.run.at(-1);
    if (!first || !last) return;
    const { start } = first;
    const end = last.start + last.bytes.length;
    if ((this.held += end - start + MAX_GAP) > MAX_HELD_BYTES)
      throw new RelinkError('it has over 64 MiB of records after its paths');
    const bytes = Buffer.from(readExactly(this.bytes, start, end - start));
    for (const patch of this.run) patch.bytes.copy(bytes, patch.start - start);
    this.done.push({ start, end, bytes });
    this.run = [];
  }
}

/** The footer has 5 to 20 zeros after its id, which keep the file's length the same modulo 16. */
function paddingOf(bytes: Bytes, records: Records, footer: number, growth: number): Edit[] {
  const end = (bytes.size ?? 0) - TAIL_BYTES;
  const most = Math.min(end - footer - ID_BYTES, MIN_ZEROS + 15);
  if (most < MIN_ZEROS || !bytes.read(end, 4).equals(records.bytesOf(records.version, 4)))
    return [];
  const zeros = most - 1 - bytes.read(end - most, most).findLastIndex(Boolean);
  if (zeros < MIN_ZEROS) return [];
  const wanted = MIN_ZEROS + ((zeros - MIN_ZEROS - growth) & 15);
  return [{ start: end - zeros, end, bytes: Buffer.alloc(wanted) }];
}
