// Which bytes of a struct are pointers, and which are left out of a digest.
import { cached } from '@omoospace/core/base';
import type { Dna, Struct } from '../dna';
import { IGNORED_BITS, UNREAD_MEMBER } from './ignored';

export interface Layout {
  /** The offsets of the pointers that count. */
  pointers: number[];
  /** Those of them that lead to a block of pointers. */
  arrays: number[];
  /** The bits to clear, with each pointer's among them. */
  cleared: { offset: number; length: number; bits: number }[];
}

const layouts = new WeakMap<Struct, Layout>();

export function layoutOf(dna: Dna, struct: Struct): Layout {
  return cached(layouts, struct, () => {
    const layout: Layout = { pointers: [], arrays: [], cleared: [] };
    addMembers(layout, dna, struct, 0);
    return layout;
  });
}

function addMembers(layout: Layout, dna: Dna, struct: Struct, start: number): void {
  for (const [name, { type, offset, size, isPointer, isPointerArray }] of struct.members) {
    const at = start + offset;
    const bits = UNREAD_MEMBER.test(name) ? -1 : IGNORED_BITS.get(`${struct.name}.${name}`);
    if (bits === -1 || isPointer) layout.cleared.push({ offset: at, length: size, bits: -1 });
    else
      for (let byte = 0; bits && bits >> (8 * byte); byte++)
        layout.cleared.push({ offset: at + byte, length: 1, bits: bits >> (8 * byte) });
    if (bits !== undefined) continue;
    const inner = isPointer ? undefined : dna.struct(dna.numberOf(type));
    const step = isPointer ? dna.header.pointerBytes : (inner?.size ?? size);
    // A struct that holds itself would never end.
    for (let item = at; item < at + size && inner !== struct; item += step) {
      if (isPointer) layout.pointers.push(item);
      if (isPointerArray) layout.arrays.push(item);
      if (inner) addMembers(layout, dna, inner, item);
    }
  }
}
