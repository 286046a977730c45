import type * as Codec from '@bokuweb/zstd-wasm';
import { type Bytes, bytesOfPieces, readExactly, startsWith } from './bytes';
import { damaged, pastLimit } from './flaw';
import { assertNoBomb, bytesOfStream, decoding } from './stream';
import { type Frame, frameHeadAt, largestWindowOf, seekTableOf } from './zstd-frames';

/** Blender's frames hold 1 or 2 MiB, and `zstd -19` has a window of this size. */
const MAX_AT_ONCE = 2 ** 23;

/** A rewrite goes over a scene several times. One of this size is still unpacked only once. */
const MAX_HELD_BYTES = 2 ** 22;
/** A parser reads both ends before the rest. */
const MIN_HELD_FRAMES = 3;

export const isZstd = (bytes: Bytes) => startsWith(bytes, '\x28\xb5\x2f\xfd');

let loading: Promise<typeof Codec> | undefined;

/** The faster of the two libraries, which takes only whole frames. */
export function frameCodec(): Promise<typeof Codec> {
  return (loading ??= import('@bokuweb/zstd-wasm').then(async (codec) => {
    await codec.init();
    return codec;
  }));
}

/** Undefined unless each frame can be unpacked in memory. */
export function framesOf(packed: Bytes): Frame[] | undefined {
  const frames = seekTableOf(packed);
  const isSmall = ({ length, packedLength }: Frame) =>
    length <= MAX_AT_ONCE && packedLength <= 2 * MAX_AT_ONCE;
  return frames?.every(isSmall) ? frames : undefined;
}

export async function unzstd(packed: Bytes): Promise<Bytes> {
  const frames = framesOf(packed);
  if (!frames) return streamed(packed);
  const codec = await frameCodec();
  const last = frames.at(-1);
  const recent = new Map<Frame, Buffer>();
  let held = 0;
  let unpacked = 0;
  return bytesOfPieces(
    (offset) => {
      const frame = frameAt(frames, offset);
      if (!frame) return undefined;
      let bytes = recent.get(frame);
      if (!bytes) {
        // A frame that is skipped costs nothing.
        assertNoBomb((unpacked += frame.length), packed.size ?? 0);
        recent.set(frame, (bytes = unpackFrame(codec, packed, frame)));
        held += frame.length;
        for (const oldest of recent.keys()) {
          if (recent.size <= MIN_HELD_FRAMES || held <= MAX_HELD_BYTES) break;
          recent.delete(oldest);
          held -= oldest.length;
        }
      }
      return { start: frame.start, bytes };
    },
    last ? last.start + last.length : 0,
  );
}

function unpackFrame(codec: typeof Codec, packed: Bytes, frame: Frame): Buffer {
  const { packedStart, packedLength, length } = frame;
  // The library allocates whatever size a frame claims.
  const { contentSize = length } = frameHeadAt(packed, packedStart);
  const bytes =
    contentSize === length &&
    decoding(() =>
      codec.decompress(readExactly(packed, packedStart, packedLength), { defaultHeapSize: length }),
    );
  if (!bytes || bytes.length !== length) throw damaged('its compressed data is damaged');
  return Buffer.from(bytes.buffer, bytes.byteOffset, length);
}

function frameAt(frames: readonly Frame[], offset: number): Frame | undefined {
  let low = 0;
  let high = frames.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    const { start, length } = frames[middle] as Frame;
    if (start + length <= offset) low = middle + 1;
    else high = middle;
  }
  return frames[low];
}

async function streamed(packed: Bytes): Promise<Bytes> {
  if (largestWindowOf(packed) > MAX_AT_ONCE)
    throw pastLimit(
      'it is compressed with a window of over 8 MiB, which Blender never writes',
      'Save it again from Blender.',
    );
  const { Decompress } = await import('fzstd');
  return bytesOfStream(packed, 2 ** 9, (unpacked) => new Decompress(unpacked));
}
