import { Readable } from 'node:stream';
import { createGzip } from 'node:zlib';
import { iconv } from '@omoospace/core/base';
import { type Bytes, bytesIn, readExactly } from '../bytes/bytes';
import { type Edit, edited, chunksOf, RelinkError } from '../bytes/edit';
import { frameCodec, framesOf } from '../bytes/zstd';
import { SEEK_TABLE_MAGIC, SEEKABLE_MAGIC } from '../bytes/zstd-frames';
import type { OpenScene } from '../scene/open-scene';

const FRAME_BYTES = 2 ** 20;
/** The level that Blender uses. */
const ZSTD_LEVEL = 3;
const GZIP_LEVEL = 1;

/** A scene's file after some edits, packed as before. Each chunk is valid until the next is taken. */
export function repack(
  { packing, stored, bytes }: OpenScene,
  edits: readonly Edit[],
): Iterable<Buffer> | AsyncIterable<Buffer> {
  const changed = edited(bytes, edits);
  if (packing === 'none') return chunksOf(changed);
  if (packing === 'zstd') return seekable(stored, bytes, edits);
  if (packing === 'gzip')
    return Readable.from(copiesOf(changed), { highWaterMark: 1 }).compose(
      createGzip({ level: GZIP_LEVEL }),
    ) as AsyncIterable<Buffer>;
  const widened = (narrow: Bytes) =>
    iconv().encode(Buffer.concat([...copiesOf(narrow)]).toString(), packing, { addBOM: false });
  if (widened(bytes).equals(readExactly(stored, 0, stored.size ?? 0))) return [widened(changed)];
  throw new RelinkError('it is not valid UTF-16');
}

function* copiesOf(bytes: Bytes): Generator<Buffer> {
  for (const chunk of chunksOf(bytes)) yield Buffer.from(chunk);
}

/** Only the frames with an edit are packed anew. A file that had no table of frames gets one. */
async function* seekable(
  stored: Bytes,
  bytes: Bytes,
  edits: readonly Edit[],
): AsyncGenerator<Buffer> {
  const codec = await frameCodec();
  const frames = framesOf(stored);
  const sizes = [] as number[];
  const packed = (plain: Buffer) => {
    const frame = Buffer.from(codec.compress(plain, ZSTD_LEVEL));
    sizes.push(frame.length, plain.length);
    return frame;
  };
  const whole = edited(bytes, edits);
  for (
    let at = 0, plain;
    !frames && (plain = whole.read(at, FRAME_BYTES)).length > 0;
    at += plain.length
  )
    yield packed(plain);

  for (const frame of frames ?? []) {
    const { start, length, packedStart, packedLength } = frame;
    // An edit across two frames has all its new bytes in the first.
    const own = edits
      .filter((edit) => edit.start < start + length && (edit.end > start || edit.start === start))
      .map((edit) => ({
        start: Math.max(edit.start - start, 0),
        end: Math.min(edit.end - start, length),
        bytes: edit.start < start ? Buffer.alloc(0) : edit.bytes,
      }));
    if (own.length === 0) {
      sizes.push(packedLength, length);
      yield readExactly(stored, packedStart, packedLength);
      continue;
    }
    const plain = Buffer.concat([
      ...chunksOf(edited(bytesIn(readExactly(bytes, start, length)), own)),
    ]);
    if (plain.length > 0) yield packed(plain);
  }

  const numbers = [SEEK_TABLE_MAGIC, 4 * sizes.length + 9, ...sizes, sizes.length / 2];
  const table = Buffer.alloc(4 * numbers.length + 5);
  numbers.forEach((number, index) => table.writeUInt32LE(number, 4 * index));
  table.writeUInt32LE(SEEKABLE_MAGIC, table.length - 4);
  yield table;
}
