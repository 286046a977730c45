import { type Bytes, readExactly } from './bytes';
import { cutOff, damaged } from './flaw';

export const FRAME_MAGIC = 0xfd2fb528;
export const SEEK_TABLE_MAGIC = 0x184d2a5e;
export const SEEKABLE_MAGIC = 0x8f92eab1;
const MAX_FRAMES = 2 ** 18;

/** A part of a zstd file that can be unpacked on its own. */
export interface Frame {
  packedStart: number;
  packedLength: number;
  start: number;
  length: number;
}

/** Blender ends a file with a table of its frames, so that a reader can skip them. */
export function seekTableOf(packed: Bytes): Frame[] | undefined {
  const { size = 0 } = packed;
  if (size < 17) return undefined;
  const footer = readExactly(packed, size - 9, 9);
  const count = footer.readUInt32LE(0);
  const width = footer.readUInt8(4) & 0x80 ? 12 : 8;
  const tableStart = size - 17 - count * width;
  if (footer.readUInt32LE(5) !== SEEKABLE_MAGIC || count > MAX_FRAMES || tableStart < 0)
    return undefined;
  const table = readExactly(packed, tableStart, 8 + count * width);
  let packedStart = 0;
  let start = 0;
  const frames = Array.from({ length: count }, (_, index) => {
    const packedLength = table.readUInt32LE(8 + index * width);
    const frame = {
      packedStart,
      packedLength,
      start,
      length: table.readUInt32LE(12 + index * width),
    };
    packedStart += packedLength;
    start += frame.length;
    return frame;
  });
  return table.readUInt32LE(0) === SEEK_TABLE_MAGIC && packedStart === tableStart
    ? frames
    : undefined;
}

interface FrameHead {
  /** The length of the header itself. */
  length: number;
  /** The memory that a decoder allocates. */
  window: number;
  contentSize?: number;
  hasChecksum: boolean;
}

export function frameHeadAt(packed: Bytes, start: number): FrameHead {
  const head = packed.read(start, 18);
  if (head.length < 6) throw cutOff();
  if (head.readUInt32LE(0) !== FRAME_MAGIC) throw damaged('its compressed data is damaged');
  const flags = head.readUInt8(4);
  const scale = head.readUInt8(5);
  const isOneSegment = (flags & 0x20) !== 0;
  const width = flags >> 6 ? 1 << (flags >> 6) : Number(isOneSegment);
  const at = (isOneSegment ? 5 : 6) + ((1 << (flags & 3)) >> 1);
  if (head.length < at + width) throw cutOff();
  const stored =
    width === 8 ? Number(head.readBigUInt64LE(at)) : width && head.readUIntLE(at, width);
  const contentSize = width === 0 ? undefined : stored + (width === 2 ? 256 : 0);
  const window = isOneSegment ? stored : 2 ** (10 + (scale >> 3)) * (1 + (scale & 7) / 8);
  return { length: at + width, window, contentSize, hasChecksum: (flags & 4) !== 0 };
}

/** Goes from block to block without unpacking, which also finds a file that is cut off. */
export function largestWindowOf(packed: Bytes): number {
  let at = 0;
  let largest = 0;
  while (at < (packed.size ?? 0)) {
    const first = readExactly(packed, at, 8);
    const isSkippable = first.readUInt32LE(0) >>> 4 === SEEK_TABLE_MAGIC >>> 4;
    if (isSkippable) {
      at += 8 + first.readUInt32LE(4);
      continue;
    }
    const head = frameHeadAt(packed, at);
    largest = Math.max(largest, head.window);
    at += head.length;
    for (let block = 0; !(block & 1);) {
      block = readExactly(packed, at, 3).readUIntLE(0, 3);
      const isRepeat = (block & 6) === 2;
      at += 3 + (isRepeat ? 1 : block >> 3);
    }
    if (head.hasChecksum) at += 4;
  }
  if (at !== packed.size) throw cutOff();
  return largest;
}
