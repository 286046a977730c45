import { closeSync, constants, fstatSync } from 'node:fs';
import { extname } from 'node:path';
import { OmoospaceError } from '@omoospace/core/base';
import { isLfsPointer, MAX_POINTER_BYTES, openPatiently } from '@omoospace/core/disk';
import { formatOf } from '@omoospace/core/names';
import {
  blendPreview,
  type Bytes,
  bytesOfFile,
  SceneReadError,
  withScratchBuffer,
} from '@omoospace/links';
import { readExr } from './exr/exr';
import { type Ffmpeg, isForFfmpeg } from './ffmpeg';
import { readJpeg } from './jpeg';
import { NoPicture } from './frame/no-picture';
import { oriented, type Pixels, shrink, SIDE } from './frame/pixels';
import { readPng } from './png';

/** Chosen by magic bytes, since many `.png` files from the web are JPEGs. */
const READERS: [magic: string, read: (bytes: Bytes) => Pixels | Promise<Pixels>][] = [
  ['\x89PNG', readPng],
  ['\xff\xd8\xff', readJpeg],
  ['v/1\x01', readExr],
];
const BUILT_IN_FORMATS = /^(png|jpe?g|exr|blend)$/;
const UPSIDE_DOWN = 4;

export const formatAt = (path: string) => formatOf(extname(path));

export function mayHavePicture(format: string): boolean {
  return BUILT_IN_FORMATS.test(format) || isForFfmpeg(format);
}

/** One frame of a file at the size of a thumbnail. Undefined for a scene that was saved with no preview. */
export async function decode(path: string, ffmpeg: Ffmpeg): Promise<Pixels | undefined> {
  const format = formatAt(path);
  try {
    return await withBytes(path, (bytes) => decodeOurselves(bytes, format));
  } catch (error) {
    const { why } = asNoPicture(error);
    const tryFfmpeg =
      isForFfmpeg(format) &&
      (why === 'unsupported' || (why === 'too-large' && (await ffmpeg.version())));
    if (!tryFfmpeg) throw new NoPicture(why);
    return ffmpeg.frameOf(path, format).catch((cause: unknown) => {
      throw asNoPicture(cause);
    });
  }
}

async function decodeOurselves(bytes: Bytes, format: string): Promise<Pixels | undefined> {
  const start = bytes.read(0, MAX_POINTER_BYTES);
  if (isLfsPointer(start, bytes.size ?? 0)) throw new NoPicture('pointer');
  if (format === 'blend') {
    const preview = await blendPreview(bytes);
    return preview && oriented(shrink(preview, SIDE), UPSIDE_DOWN);
  }
  const [, read] =
    READERS.find(([magic]) => start.toString('latin1', 0, 4).startsWith(magic)) ?? [];
  if (read) return read(bytes);
  throw new NoPicture(
    BUILT_IN_FORMATS.test(format) || start.length === 0 ? 'damaged' : 'unsupported',
  );
}

async function withBytes<T>(path: string, use: (bytes: Bytes) => Promise<T>): Promise<T> {
  // Without O_NONBLOCK, a named pipe with a frame's name would hang the report.
  const file = openPatiently(path, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    return await withScratchBuffer((room) => use(bytesOfFile(file, fstatSync(file).size, room)));
  } finally {
    closeSync(file);
  }
}

/** Decoders throw all kinds of errors for bad data, and none of them should fail the report. */
function asNoPicture(error: unknown): NoPicture {
  if (error instanceof NoPicture) return error;
  if (error instanceof SceneReadError && error.kind !== 'damaged')
    return new NoPicture('unsupported');
  const isOfDisk = error instanceof OmoospaceError || (error as { syscall?: string }).syscall;
  return new NoPicture(isOfDisk ? 'unreadable' : 'damaged');
}
