import { type Bytes, readExactly, startsWith } from '../../bytes/bytes';
import { cutOff, damaged, tooNew } from '../../bytes/flaw';
import { decode } from '../../syntax/encodings';
import type { Format } from '../../format/format';
import { TILES } from '../../format/tokens';
import { Media, MEDIA_RECORD_NAME, type MediaRecord, setPathOn } from './media';

interface Node {
  name: string;
  /** Where its properties start, where its children do, and where it ends. */
  properties: number;
  children: number;
  end: number;
}

export const binaryFbx: Format = {
  name: 'fbx',
  extensions: ['fbx'],
  recognises: (bytes) => startsWith(bytes, 'Kaydara FBX Binary'),
  tokens: TILES,
  read(bytes, found) {
    const records = new Records(bytes);
    const media = new Media();
    for (const top of records.between(27, Infinity)) {
      if (!/^(Objects|Media)$/.test(top.name)) continue;
      for (const object of records.between(top.children, top.end))
        if (MEDIA_RECORD_NAME.test(object.name)) records.fillMediaRecord(object, media.add());
    }
    media.report(found);
  },
};

/** Each record says where it ends, so the geometry is skipped unread. */
class Records {
  private readonly isLittle: boolean;
  private readonly width: number;

  constructor(private readonly bytes: Bytes) {
    const head = readExactly(bytes, 0, 27);
    this.isLittle = head[22] === 0;
    const version = this.number(head, 23, 4);
    if (version > 100_000) throw damaged('its head is damaged');
    if (version >= 8000) throw tooNew(`version ${version} of FBX`);
    this.width = version >= 7500 ? 8 : 4;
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
      yield { name, properties, children: properties + length, end };
      at = end;
    }
  }

  fillMediaRecord(object: Node, medium: MediaRecord): void {
    // Each record stores the offset of its end, so a longer path would change all later
    // records. That is why these links are read-only.
    for (const node of this.between(object.children, object.end)) {
      if (node.name === 'Content') medium.isEmbedded ||= node.children - node.properties > 5;
      else if (object.name !== 'Cache')
        for (const value of this.textsOf(node).slice(0, 1)) setPathOn(medium, node.name, { value });
      else
        for (const property of this.between(node.children, node.end)) {
          const [key = '', ...rest] = this.textsOf(property);
          setPathOn(medium, key, { value: rest.at(-1) ?? '' });
        }
    }
  }

  /** The first few properties of a record, as far as they are texts. */
  private textsOf({ properties, children }: Node): string[] {
    const texts: string[] = [];
    for (let at = properties; at + 5 <= children && texts.length < 5;) {
      const head = readExactly(this.bytes, at, 5);
      const length = this.number(head, 1, 4);
      if (head.toString('latin1', 0, 1) !== 'S' || length > 4096) break;
      texts.push(decode(readExactly(this.bytes, at + 5, length)));
      at += 5 + length;
    }
    return texts;
  }

  private number(data: Buffer, at: number, width: number): number {
    if (width === 4) return this.isLittle ? data.readUInt32LE(at) : data.readUInt32BE(at);
    return Number(this.isLittle ? data.readBigUInt64LE(at) : data.readBigUInt64BE(at));
  }
}
