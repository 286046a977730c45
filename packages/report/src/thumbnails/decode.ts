import { closeSync, fstatSync } from 'node:fs';
import { extname } from 'node:path';
import { isLfsPointer, MAX_POINTER_BYTES, OmoospaceError } from '@omoospace/core/base';
import { openPatiently, WITHOUT_WAITING } from '@omoospace/core/disk';
import { formatOf } from '@omoospace/core/names';
import { blendPreview, type Bytes, SceneReadError } from '@omoospace/formats';
import { bytesOfFile, withScratchBuffer } from '@omoospace/graph';
import { readExr } from './exr/exr';
import { type Ffmpeg, isForFfmpeg } from './ffmpeg';
import { readJpeg } from './jpeg';
import { NoPicture } from './frame/no-picture';
import { oriented, type Pixels, shrink, SIDE } from './frame/pixels';
import { readPng } from './png';

/** The first bytes decide, since many `.png` and `.jpg` files from the web are of another format. */
const SIGNATURES: [signature: RegExp, format: string][] = [
  [/^\x89PNG/, 'png'],
  [/^\xff\xd8\xff/, 'jpg'],
  [/^v\/1./s, 'exr'],
  [/^RIFF.{4}WEBP/s, 'webp'],
  [/^GIF8[79]a/, 'gif'],
  [/^(II\*\0|MM\0\*)/, 'tif'],
  [/^BM.{4}\0{4}/s, 'bmp'],
  [/^(SDPX|XPDS)/, 'dpx'],
  // An AVIF or a HEIC too.
  [/^.{4}ftyp/s, 'mp4'],
];
const READERS: Partial<Record<string, (bytes: Bytes) => Pixels | Promise<Pixels>>> = {
  png: readPng,
  jpg: readJpeg,
  exr: readExr,
};
/** These are also the extensions of source code. */
const MAY_BE_TEXT = /^(mts|mod)$/;
const BUILT_IN_FORMATS = /^(png|jpe?g|exr|blend)$/;
const UPSIDE_DOWN = 4;

export const formatAt = (path: string) => formatOf(extname(path));

export function mayHavePicture(format: string): boolean {
  return BUILT_IN_FORMATS.test(format) || isForFfmpeg(format);
}

/** One frame of a file at the size of a thumbnail. Undefined for a scene that was saved with no preview, and for source code. */
export async function decode(path: string, ffmpeg: Ffmpeg): Promise<Pixels | undefined> {
  let format = formatAt(path);
  try {
    return await withBytes(path, async (bytes) => {
      const start = bytes.read(0, MAX_POINTER_BYTES);
      if (isLfsPointer(start, bytes.size ?? 0)) throw new NoPicture('pointer');
      if (format === 'blend') return previewOf(bytes);
      if (MAY_BE_TEXT.test(format) && !start.includes(0)) return undefined;
      const head = start.toString('latin1', 0, 16);
      const [, real] = SIGNATURES.find(([signature]) => signature.test(head)) ?? [];
      if (!real && (BUILT_IN_FORMATS.test(format) || start.length === 0))
        throw new NoPicture('damaged');
      // A stream of JPEGs starts as one does.
      if (real && format !== 'mjpeg') format = real;
      const read = READERS[format];
      if (!read) throw new NoPicture('unsupported');
      return read(bytes);
    });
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

async function previewOf(bytes: Bytes): Promise<Pixels | undefined> {
  const preview = await blendPreview(bytes);
  return preview && oriented(shrink(preview, SIDE), UPSIDE_DOWN);
}

export async function withBytes<T>(path: string, use: (bytes: Bytes) => Promise<T>): Promise<T> {
  const file = openPatiently(path, WITHOUT_WAITING);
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
