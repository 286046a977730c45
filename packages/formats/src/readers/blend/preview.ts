import type { Bytes } from '../../bytes/bytes';
import { damaged } from '../../bytes/flaw';
import { packingOf, unpack } from '../../bytes/unpack';
import { BlockCursor, codeOf, readHeader } from './blocks';

const [RENDER, PREVIEW] = ['REND', 'TEST'].map(codeOf);
/** Blender's own are at most 256 pixels a side. */
const MAX_BYTES = 2 ** 24;

/** The picture that a file browser shows, as RGBA from the bottom row up. Only the start of the file is read. */
export async function blendPreview(stored: Bytes) {
  const bytes = await unpack(stored, packingOf(stored));
  const header = readHeader(bytes);
  const block = new BlockCursor(bytes, header);
  while (block.next() && block.code === RENDER);
  if (block.code !== PREVIEW) return undefined;
  const data = block.length <= MAX_BYTES ? block.data() : Buffer.alloc(8);
  const [width = 0, height = 0] = [0, 4].map((at) =>
    header.isLittle ? data.readUInt32LE(at) : data.readUInt32BE(at),
  );
  if (width * height === 0 || 8 + width * height * 4 > data.length)
    throw damaged('its preview is damaged');
  return { width, height, data: data.subarray(8) };
}
