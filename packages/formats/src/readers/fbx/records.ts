import { type Bytes, readExactly } from '../../bytes/bytes';
import { cutOff, damaged, tooNew } from '../../bytes/flaw';
import { bytesOfText } from '../../syntax/code-pages';
import { decode, type Text } from '../../syntax/encodings';

export const FIRST_RECORD = 27;

export interface Node {
  name: string;
  /** Where it starts, where its properties do, where its children do, and where it ends. */
  start: number;
  properties: number;
  children: number;
  end: number;
}

/** Each record says where it ends, so the geometry is skipped unread. */
export class Records {
  readonly version: number;
  /** The bytes of each number in a record's head: its end, its count of properties, and their length. */
  readonly width: number;
  private readonly isLittle: boolean;

  constructor(private readonly bytes: Bytes) {
    const head = readExactly(bytes, 0, FIRST_RECORD);
    this.isLittle = head[22] === 0;
    this.version = this.number(head, 23, 4);
    if (this.version > 100_000) throw damaged('its head is damaged');
    if (this.version >= 8000) throw tooNew(`version ${this.version} of FBX`);
    this.width = this.version >= 7500 ? 8 : 4;
  }

  *between(start: number, limit: number): Generator<Node> {
    const { bytes, width } = this;
    const headBytes = 3 * width + 1;
    for (let at = start; at < limit;) {
      const head = readExactly(bytes, at, headBytes);
      const end = this.number(head, 0, width);
      const length = this.number(head, 2 * width, width);
      if (end === 0) return;
      const properties = at + headBytes + head.readUInt8(3 * width);
      if (end < properties + length || end > limit) throw damaged(`it is damaged at byte ${at}`);
      if (end > (bytes.size ?? 0)) throw cutOff();
      const name = bytes.read(at + headBytes, properties - at - headBytes).toString('latin1');
      yield { name, start: at, properties, children: properties + length, end };
      at = end;
    }
  }

  childrenOf({ children, end }: Node): Generator<Node> {
    return this.between(children, end);
  }

  /** The first few properties of a record, as far as they are texts. */
  textsOf({ properties, children }: Node): Text[] {
    const texts: Text[] = [];
    for (let at = properties; at + 5 <= children && texts.length < 5;) {
      const head = readExactly(this.bytes, at, 5);
      const length = this.number(head, 1, 4);
      if (head.toString('latin1', 0, 1) !== 'S' || length > 4096 || at + 5 + length > children)
        break;
      const span = { start: at + 1, end: at + 5 + length };
      const write = (value: string) => {
        const text = bytesOfText(value);
        return { ...span, bytes: Buffer.concat([this.bytesOf(text.length, 4), text]) };
      };
      texts.push({ value: decode(readExactly(this.bytes, at + 5, length)), write });
      at = span.end;
    }
    return texts;
  }

  bytesOf(value: number, width: number): Buffer {
    const bytes = Buffer.alloc(width);
    bytes.writeUIntLE(value, 0, Math.min(width, 6));
    return this.isLittle ? bytes : bytes.reverse();
  }

  private number(data: Buffer, at: number, width: number): number {
    if (width === 4) return this.isLittle ? data.readUInt32LE(at) : data.readUInt32BE(at);
    return Number(this.isLittle ? data.readBigUInt64LE(at) : data.readBigUInt64BE(at));
  }
}
