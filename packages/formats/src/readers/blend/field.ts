import { cString } from '../../bytes/bytes';
import { RelinkError } from '../../bytes/edit';
import { bytesOfText } from '../../syntax/code-pages';
import { decode, type Text } from '../../syntax/encodings';
import type { Header } from './blocks';

/** A field that stores a path. */
export type Field = Required<Text>;

/** A field of a fixed size is overwritten whole, so that nothing after it moves. */
export function fieldOf(held: Buffer, start: number): Field {
  const capacity = held.length;
  const write = (text: string) => [{ start, end: start + capacity, bytes: filled(text, capacity) }];
  return { value: decode(cString(held)), write };
}

/** Blender copies such a path into a field of this size before it uses it. */
const MAX_BYTES = 1024;

/** A path in a block of its own, whose head says how long it is. */
export function blockFieldOf(held: Buffer, start: number, header: Header): Field {
  const { headBytes, isLarge, isLittle } = header;
  const write = (text: string) => {
    const bytes = filled(text, Math.min(MAX_BYTES, (bytesOfText(text).length + 4) & ~3));
    const length = Buffer.alloc(4);
    const at = start - headBytes + (isLarge ? 16 : 4);
    length[isLittle ? 'writeUInt32LE' : 'writeUInt32BE'](bytes.length);
    return [
      { start: at, end: at + 4, bytes: length },
      { start, end: start + held.length, bytes },
    ];
  };
  return { value: decode(cString(held)), write };
}

function filled(text: string, capacity: number): Buffer {
  if (bytesOfText(text).length < capacity) return Buffer.concat([bytesOfText(text)], capacity);
  throw new RelinkError(`${text} is longer than the ${capacity - 1} bytes that Blender has for it`);
}
