// Tells a file that a crash or a full disk has cut off, from the lengths and end marks of its format.
import fs from 'node:fs';
import { openPatiently } from '@omoospace/core/disk';
import { type Bytes, isRead, kindOf } from '@omoospace/formats';
import { bytesOfFile, readScene, withScratchBuffer } from '@omoospace/graph';

type Test = (bytes: Bytes, size: number) => boolean;

const endsWith =
  (hex: string, slack = 0): Test =>
  (bytes, size) => {
    const length = hex.length / 2 + slack;
    return bytes.read(Math.max(size - length, 0), length).includes(hex, 0, 'hex');
  };

const numberAt = (bytes: Bytes, at: number, isLittle = true) =>
  bytes.read(at, 4)[isLittle ? 'readUInt32LE' : 'readUInt32BE']();

const longAt = (bytes: Bytes, at: number) => Number(bytes.read(at, 8).readBigUInt64LE());

/** QuickTime's boxes must fill the file, and one of them must be its index. */
function hasAllBoxes(bytes: Bytes, size: number): boolean {
  let at = 0;
  let hasIndex = false;
  while (at + 8 <= size) {
    const stated = numberAt(bytes, at, false);
    hasIndex ||= /^(moov|meta)$/.test(bytes.read(at + 4, 4).toString('latin1'));
    const length =
      stated === 1 ? Number(bytes.read(at + 8, 8).readBigUInt64BE()) : stated || size - at;
    if (length < 8) return false;
    at += length;
  }
  return hasIndex && at === size;
}

/** Matroska's segment gets its length when the file is closed. */
function hasWholeSegment(bytes: Bytes, size: number): boolean {
  const head = bytes.read(0, 256);
  const at = head.indexOf('18538067', 0, 'hex') + 4;
  const width = Math.clz32(head.readUInt8(at)) - 23;
  const rest = head.subarray(at + 1, at + width);
  const first = head.readUInt8(at) & (0xff >> width);
  // A stream has no length, which is written as all ones.
  if (rest.length > 0 && rest.every((byte) => byte === 0xff)) return false;
  return at + width + rest.reduce((length, byte) => length * 256 + byte, first) <= size;
}

export interface ExrHeader {
  attributes: { name: string; type: string; value: Buffer }[];
  /** Where the table of the chunks' offsets starts. */
  end: number;
  flags: number;
}

const EXR = { tiled: 0x200, deep: 0x800, multipart: 0x1000 };

export function exrHeaderOf(bytes: Bytes): ExrHeader {
  const flags = numberAt(bytes, 4);
  const attributes: ExrHeader['attributes'] = [];
  let at = 8;
  const text = () => {
    const [own = ''] = bytes.read(at, 256).toString('latin1').split('\0', 1);
    at += own.length + 1;
    return own;
  };
  // Each part has a header, and one more empty name ends them.
  do
    for (let name = text(); name; name = text()) {
      const type = text();
      const length = numberAt(bytes, at);
      attributes.push({
        name,
        type,
        value: Buffer.from(bytes.read(at + 4, Math.min(length, 2 ** 24))),
      });
      at += 4 + length;
    }
  while (flags & EXR.multipart && (bytes.read(at, 1).readUInt8() !== 0 || !++at));
  return { attributes, end: at, flags };
}

/** The offsets are written last. Each must be set, and the chunk at the highest must be whole. */
export function exrOffsetsOf(bytes: Bytes, { end }: ExrHeader, size: number): number[] | undefined {
  const offsets: number[] = [];
  for (let at = end, first = Infinity; at < first; at += 8) {
    const offset = longAt(bytes, at);
    if (offset <= at || offset >= size) return undefined;
    first = Math.min(first, offset);
    offsets.push(offset);
  }
  return offsets;
}

function hasAllChunks(bytes: Bytes, size: number): boolean {
  const header = exrHeaderOf(bytes);
  const last = exrOffsetsOf(bytes, header, size)?.reduce((a, b) => Math.max(a, b));
  const { flags, attributes } = header;
  if (last === undefined || flags & EXR.deep) return last !== undefined;
  const isTiled = flags & EXR.tiled || attributes.some(({ name }) => name === 'tiles');
  const at = last + (flags & EXR.multipart ? 4 : 0) + (isTiled ? 16 : 4);
  return at + 4 + numberAt(bytes, at) <= size;
}

const isLittleEndian = (bytes: Bytes) => /^(II|XPDS)/.test(bytes.read(0, 4).toString('latin1'));

/* eslint-disable no-control-regex -- These are the first bytes of binary files. */
/** By how a file starts, since a program may write any format under any name. */
const TESTS: [start: RegExp, isWhole: Test][] = [
  [/^\x89PNG/, endsWith('49454e44ae426082', 64)],
  [/^\xff\xd8\xff/, endsWith('ffd9', 64)],
  [/^GIF8[79]a/, endsWith('3b')],
  [/^v\/1\x01/, hasAllChunks],
  [
    /^(II\*\0|MM\0\*)/,
    (bytes, size) =>
      [numberAt(bytes, 4, isLittleEndian(bytes))].some((at) => at >= 8 && at + 6 <= size),
  ],
  [/^(SDPX|XPDS)/, (bytes, size) => numberAt(bytes, 16, isLittleEndian(bytes)) <= size],
  [/^BM....\0\0\0\0/s, (bytes, size) => numberAt(bytes, 2) <= size],
  [
    /^RIFF....(WAVE|AVI |WEBP)/s,
    (bytes, size) => [numberAt(bytes, 4)].some((length) => length > 0 && length + 8 <= size),
  ],
  [/^glTF\x02/, (bytes, size) => numberAt(bytes, 8) === size],
  [/^Kaydara FBX /, endsWith('f85a8c6adef5d97eece90ce3758f290b')],
  [/^....ftyp/s, hasAllBoxes],
  [/^\x1aE\xdf\xa3/, hasWholeSegment],
  [/^PK\x03\x04/, endsWith('504b0506', 2 ** 16)],
  [/^%PDF-/, endsWith('2525454f46', 1024)],
];

/* eslint-enable no-control-regex */

/** Reading past the end of a file that is cut off throws. */
export function withBytes<T>(
  path: string,
  use: (bytes: Bytes, size: number) => T,
  ifCutOff: T,
): Promise<T> {
  return withScratchBuffer((scratch) => {
    const file = openPatiently(path);
    try {
      const { size } = fs.fstatSync(file);
      return Promise.resolve(use(bytesOfFile(file, size, scratch), size));
    } catch (error) {
      if (
        /^ERR_(OUT_OF_RANGE|BUFFER_OUT_OF_BOUNDS)$/.test(String((error as { code?: string }).code))
      )
        return Promise.resolve(ifCutOff);
      throw error;
    } finally {
      fs.closeSync(file);
    }
  });
}

const SHORTEST = /^(png|jpe?g|exr|tiff?|glb|fbx|mp4|mov|mkv|webm|avi|wav)$/;

/** Why a file is not whole, worded to follow "is". Undefined if nothing shows that. */
export async function whyNotWhole(path: string): Promise<string | undefined> {
  const judge = (bytes: Bytes, size: number) => {
    const start = bytes.read(0, 16).toString('latin1');
    const test = TESTS.find(([pattern]) => pattern.test(start))?.[1];
    if (size === 0) return 'empty';
    // A crash can leave a file of the right length with nothing in it.
    if (!test) return SHORTEST.test(kindOf(path)) && /^\0+$/.test(start) ? 'cut off' : 'unknown';
    return test(bytes, size) ? 'whole' : 'cut off';
  };
  const verdict = await withBytes(path, judge, 'cut off');
  if (verdict !== 'unknown') return verdict === 'whole' ? undefined : verdict;
  const flaw = isRead(kindOf(path)) ? (await readScene(path)).flaw : undefined;
  return flaw?.message.startsWith('it is cut off') ? 'cut off' : undefined;
}
