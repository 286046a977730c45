// A renderer writes the date and its timings into each frame, so no two renders have the same bytes.
import { createHash, type Hash } from 'node:crypto';
import { CHUNK_BYTES } from '@omoospace/core/disk';
import type { Bytes } from '@omoospace/formats';
import { exrHeaderOf, exrOffsetsOf, withBytes } from './cut-off';

/** What says when, where or how fast a frame was made, or in which range. */
const NOTE = /^(Date|capDate|File|FrameRange|RenderTime|Hostname|Memory|cycles\..*_time)$/;

function addRange(hash: Hash, bytes: Bytes, from: number, to: number): void {
  for (let at = from; at < to; at += CHUNK_BYTES)
    hash.update(bytes.read(at, Math.min(CHUNK_BYTES, to - at)));
}

function addPng(hash: Hash, bytes: Bytes, size: number): void {
  for (let at = 8; at < size;) {
    const head = bytes.read(at, 88);
    const end = at + 12 + head.readUInt32BE();
    const [, type, key = ''] = /^(....)([^\0]*)/s.exec(head.toString('latin1', 4)) ?? [];
    if (type !== 'tIME' && !(type === 'tEXt' && NOTE.test(key)))
      addRange(hash, bytes, at, Math.min(end, size));
    at = end;
  }
}

function addJpeg(hash: Hash, bytes: Bytes, size: number): void {
  const COMMENT = 0xfffe;
  const SCAN = 0xffda;
  let at = 2;
  for (let head = bytes.read(at, 96); head.readUInt16BE() !== SCAN; head = bytes.read(at, 96)) {
    const end = at + 2 + head.readUInt16BE(2);
    const key = /^Blender:([^:]*):/.exec(head.toString('latin1', 4))?.[1] ?? '';
    if (head.readUInt16BE() !== COMMENT || !NOTE.test(key)) addRange(hash, bytes, at, end);
    at = end;
  }
  addRange(hash, bytes, at, size);
}

function addExr(hash: Hash, bytes: Bytes, size: number): void {
  const header = exrHeaderOf(bytes);
  for (const { name, type, value } of header.attributes)
    if (type !== 'string' || !NOTE.test(name))
      hash.update(`${name}\0${value.length}\0`).update(value);
  addRange(hash, bytes, header.end + 8 * (exrOffsetsOf(bytes, header, size)?.length ?? 0), size);
}

const READERS: [start: string, add: typeof addPng][] = [
  ['\x89PNG', addPng],
  ['\xff\xd8\xff', addJpeg],
  ['v/1\x01', addExr],
];

function pictureHashOf(bytes: Bytes, size: number): string | undefined {
  const start = bytes.read(0, 4).toString('latin1');
  const add = READERS.find(([magic]) => start.startsWith(magic))?.[1];
  const hash = createHash('sha256');
  add?.(hash, bytes, size);
  return add && hash.digest('hex');
}

/** Whether two frames differ only in such notes. The old one then stays, and nothing that follows it is made again. */
export async function isSamePicture(one: string, other: string): Promise<boolean> {
  const hash = await withBytes(one, pictureHashOf, undefined);
  return hash !== undefined && hash === (await withBytes(other, pictureHashOf, undefined));
}
