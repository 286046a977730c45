import { type Bytes, readExactly } from '@omoospace/formats';
import { assertAtMost, maxPixels, NoPicture } from './frame/no-picture';
import { oriented, type Pixels, shrink, SIDE } from './frame/pixels';

/** The bytes of memory that jpeg-js counts per CMYK pixel. */
const MEMORY_PER_PIXEL = 28;
const ORIENTATION_TAG = 0x112;

export async function readJpeg(bytes: Bytes): Promise<Pixels> {
  const { size = 0 } = bytes;
  const most = maxPixels(true);
  assertAtMost(size, 4 * most);
  const { decode } = await import('jpeg-js');
  try {
    const image: Pixels & { exifBuffer?: Uint8Array } = decode(readExactly(bytes, 0, size), {
      useTArray: true,
      maxResolutionInMP: most / 1e6,
      maxMemoryUsageInMB: (most * MEMORY_PER_PIXEL) / 2 ** 20,
    });
    return oriented(shrink(image, SIDE), orientationIn(image.exifBuffer));
  } catch (error) {
    throw /limit exceeded/.test(String(error)) ? new NoPicture('too-large') : error;
  }
}

/** A camera that is held upright stores its pixels sideways, and records that in this tag. */
function orientationIn(exif: Uint8Array = new Uint8Array()): number {
  // jpeg-js leaves one byte of the marker's name before the TIFF header.
  const tiff = new DataView(exif.slice(1).buffer);
  if (tiff.byteLength < 8) return 1;
  const isLittle = tiff.getUint8(0) === 0x49;
  const first = tiff.getUint32(4, isLittle) + 2;
  const tags = first > tiff.byteLength ? 0 : tiff.getUint16(first - 2, isLittle);
  for (let at = first; at + 12 <= Math.min(tiff.byteLength, first + 12 * tags); at += 12)
    if (tiff.getUint16(at, isLittle) === ORIENTATION_TAG) return tiff.getUint16(at + 8, isLittle);
  return 1;
}
