import { readSync } from 'node:fs';
import { cutOff } from './flaw';

/** A scene's bytes, which may be far more than fit in memory. */
export interface Bytes {
  /** Unset for a stream, whose end is known only once it is reached. */
  readonly size?: number;
  /** Fewer than `length` only at the end. They hold until the next read. */
  read(start: number, length: number): Buffer;
  /** The same, with as much more as is at hand. */
  readFrom(start: number, least: number): Buffer;
}

export const NOTHING: Buffer = Buffer.alloc(0);

export function bytesIn(buffer: Buffer): Bytes {
  return bytesFrom((start) => buffer.subarray(start), buffer.length);
}

function bytesFrom(readFrom: Bytes['readFrom'], size?: number): Bytes {
  return {
    size,
    readFrom,
    read: (start, length) => readFrom(start, length).subarray(0, Math.max(length, 0)),
  };
}

export function exactly(bytes: Bytes, start: number, length: number): Buffer {
  const isInside = start >= 0 && length >= 0 && start + length <= (bytes.size ?? 2 ** 53);
  const read = isInside ? bytes.read(start, length) : undefined;
  if (read?.length !== length) throw cutOff();
  return read;
}

export function startsWith(bytes: Bytes, magic: string): boolean {
  return bytes.read(0, magic.length).toString('latin1') === magic;
}

/** The bytes before the first NUL. */
export function cString(field: Buffer): Buffer {
  const end = field.indexOf(0);
  return end < 0 ? field : field.subarray(0, end);
}

const MOST_AHEAD = 2 ** 20;
const LEAST_AHEAD = 2 ** 14;

/** A large buffer starts 16 bytes into a page, and AMD's Zen cores copy a file to there at a third of their speed. */
const SHIFT = 48;

const spareRooms: Buffer[] = [];

/** Lends room for a small file at one read. New room for each would keep the garbage collector busier than the reading. */
export async function withRoom<T>(use: (room: Buffer) => Promise<T>): Promise<T> {
  const room = spareRooms.pop() ?? Buffer.allocUnsafeSlow(SHIFT + MOST_AHEAD).subarray(SHIFT);
  try {
    return await use(room);
  } finally {
    spareRooms.push(room);
  }
}

/** Reads further ahead while the reads follow each other, and little after a jump. */
export function bytesOfFile(file: number, size: number, room: Buffer): Bytes {
  let held = NOTHING;
  let from = 0;
  let ahead = LEAST_AHEAD;
  return bytesFrom((start, wanted) => {
    const length = Math.min(wanted, size - start);
    if (length <= 0) return NOTHING;
    if (start < from || start + length > from + held.length) {
      const isNear = start >= from && start <= from + held.length + LEAST_AHEAD;
      ahead = isNear ? Math.min(ahead * 4, MOST_AHEAD) : LEAST_AHEAD;
      from = size <= MOST_AHEAD ? 0 : start;
      const span = size <= MOST_AHEAD ? size : Math.min(Math.max(length, ahead), size - start);
      const into = span > room.length ? Buffer.allocUnsafe(span) : room;
      let done = 0;
      for (let more = 1; more > 0 && done < span; done += more)
        more = readSync(file, into, done, span - done, from + done);
      held = into.subarray(0, done);
    }
    return held.subarray(start - from);
  }, size);
}

/** A stretch of unpacked bytes. */
export interface Piece {
  start: number;
  bytes: Buffer;
}

/** `pieceAt` gives the piece that holds an offset, or nothing past the end. A piece that is not `lasting` holds until the next. */
export function bytesOfPieces(
  pieceAt: (offset: number) => Piece | undefined,
  size?: number,
  isLasting = true,
): Bytes {
  let piece: Piece | undefined;
  const restAt = (start: number) => {
    if (!piece || start < piece.start || start >= piece.start + piece.bytes.length)
      piece = pieceAt(start);
    return piece?.bytes.subarray(start - piece.start) ?? NOTHING;
  };
  return bytesFrom((start, least) => {
    const first = restAt(start);
    if (first.length >= least) return first;
    const kept = (part: Buffer) => (isLasting ? part : Buffer.from(part));
    const parts = [kept(first)];
    for (let done = first.length; done < least && piece; done += parts.at(-1)?.length ?? 0)
      parts.push(kept(restAt(start + done).subarray(0, least - done)));
    return Buffer.concat(parts);
  }, size);
}
