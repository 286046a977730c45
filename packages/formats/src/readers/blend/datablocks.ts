// A datablock's name starts with two letters for its type, as in `GRCrab`.
import { type Bytes, cString } from '../../bytes/bytes';
import type { Parts } from '../../format/format';
import { decode } from '../../syntax/encodings';
import { BlockCursor, isPlaceholder } from './blocks';
import type { Dna } from './dna';
import { openBlend } from './held';

const MAX_DATABLOCKS = 200_000;
const MAX_ID_BYTES = 2 ** 16;
/** Blender notes such a datablock of a library, and does not miss it. */
const WEAKLY_LINKED = 1 << 11;

const TYPES: Record<string, string> = {
  ...{ AC: 'action', AR: 'armature', CA: 'camera', GR: 'collection', IM: 'image', LA: 'light' },
  ...{ MA: 'material', ME: 'mesh', NT: 'node group', OB: 'object', SC: 'scene', WO: 'world' },
};

export const describeDatablock = (name: string) =>
  `${TYPES[name.slice(0, 2)] ?? 'datablock'} "${name.slice(2)}"`;

/** Empty for one that the scene does without. The block's getters are invalid afterwards. */
export function datablockNameOf(block: BlockCursor, dna: Dna): string {
  const { members } = dna.struct(dna.numberOf('ID')) ?? {};
  const name = members?.get('name');
  const flag = members?.get('flag');
  if (!name || block.length < name.offset + name.size || block.length > MAX_ID_BYTES) return '';
  const isLinked = isPlaceholder(block);
  const data = block.data();
  const flags = flag && data[dna.header.isLittle ? 'readUInt16LE' : 'readUInt16BE'](flag.offset);
  if (isLinked && (flags ?? 0) & WEAKLY_LINKED) return '';
  return decode(cString(data.subarray(name.offset, name.offset + name.size)));
}

/** What a scene offers as a library. */
export function datablocksIn(bytes: Bytes): Parts | undefined {
  const { header, dna } = openBlend(bytes);
  const names: string[] = [];
  for (const block = new BlockCursor(bytes, header); block.next();) {
    const hasTwoLetters = block.code >>> 16 === 0 || (block.code & 0xffff) === 0;
    if (hasTwoLetters && !isPlaceholder(block)) names.push(datablockNameOf(block, dna));
    if (names.length > MAX_DATABLOCKS) return undefined;
  }
  return { names };
}
