// Changes single fields of a .blend, for the tests of its digest.
import { bytesIn } from '../src/bytes/bytes';
import { BlockCursor, DATA } from '../src/formats/blend/blocks';
import { digestOfBlend } from '../src/formats/blend/digest/digest';
import {
  IGNORED_BITS,
  IGNORED_STRUCTS,
  INTERFACE_CODES,
  UNREAD_MEMBER,
} from '../src/formats/blend/digest/ignored';
import { openBlend } from '../src/formats/blend/held';

export { IGNORED } from '../src/formats/blend/digest/ignored';

/** All that a digest holds, as text. */
export const digestTextOf = (buffer) =>
  JSON.stringify(digestOfBlend(bytesIn(buffer)), (_, value) =>
    value instanceof Map ? [...value] : typeof value === 'bigint' ? 0 : value,
  );

/** Each member of the first struct of each block, by `Struct.member`. `bits` are those that a digest leaves out. */
export function* fieldsIn(buffer) {
  const { bytes, header, dna } = openBlend(bytesIn(buffer));
  function* membersOf(struct, start, code, outer) {
    for (const [member, { type, offset, size, isPointer }] of struct.members) {
      const name = `${struct.name}.${member}`;
      const bits = outer ?? (UNREAD_MEMBER.test(member) ? -1 : IGNORED_BITS.get(name));
      const inner = !isPointer && dna.struct(dna.numberOf(type));
      if (inner) yield* membersOf(inner, start + offset, code, bits);
      else yield { name, at: start + offset, size, type, isPointer, bits, code };
    }
  }
  let code;
  for (const block = new BlockCursor(bytes, header); block.next();) {
    if (block.code !== DATA)
      code = buffer
        .toString('latin1', block.start - header.headBytes, block.start)
        .slice(0, 4)
        .replace(/\0/g, '');
    const struct = block.struct > 0 && dna.struct(block.struct);
    if (struct && !INTERFACE_CODES.test(code) && !/^(LI|ID|REND|TEST|DNA1)$/.test(code))
      yield* membersOf(
        struct,
        block.start,
        code,
        IGNORED_STRUCTS.has(struct.name) ? -1 : undefined,
      );
  }
}

/** Changes each field that is not on the list, and returns how many there are, with those that never change the digest. */
export function unnoticedIn(buffer) {
  const before = digestTextOf(buffer);
  const noticed = new Map();
  const tries = new Map();
  for (const { name, at, size, isPointer, bits } of fieldsIn(buffer)) {
    if (isPointer || bits === -1 || noticed.get(name) || tries.get(name) > 3) continue;
    // A text ends at its first NUL, and the other bytes are the high ones of a number.
    const offset = at + (size > 8 ? 0 : size - 1);
    buffer[offset] ^= 0x40;
    try {
      noticed.set(name, digestTextOf(buffer) !== before);
    } catch {
      noticed.set(name, true);
    }
    buffer[offset] ^= 0x40;
    tries.set(name, (tries.get(name) ?? 0) + 1);
  }
  return {
    fields: noticed.size,
    unnoticed: [...noticed].flatMap(([name, isSo]) => (isSo ? [] : name)),
  };
}
