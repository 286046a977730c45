import { type Bytes, type Piece, readExactly } from '../../bytes/bytes';
import { cutOff, damaged, wrongFormat, tooNew } from '../../bytes/flaw';

/** How a file lays its numbers out. */
export interface Header {
  /** `304` for 3.4. */
  version: number;
  length: number;
  pointerBytes: 4 | 8;
  isLittle: boolean;
  /** Since 5.0 a block's head has 64-bit sizes, in another order. */
  isLarge: boolean;
  headBytes: number;
}

export const codeOf = (text: string) => Buffer.from(text, 'latin1').readUInt32LE();
export const [DATA, DNA, END] = ['DATA', 'DNA1', 'ENDB'].map(codeOf) as [number, number, number];
const PLACEHOLDERS = ['ID\0\0', '\0\0ID'].map(codeOf);

/** Whether a block stands for data that lies in the library before it. */
export const isPlaceholder = ({ code }: BlockCursor) => PLACEHOLDERS.includes(code);

export function readHeader(bytes: Bytes): Header {
  const text = bytes.read(0, 17).toString('latin1');
  const [, pointers, order, digits] = /^BLENDER([_-])([vV])(\d{3})/.exec(text) ?? [];
  const [, length, layout, longDigits] = /^BLENDER(\d\d)-(\d\d)v(\d{4})/.exec(text) ?? [];
  const version = Number(digits ?? longDigits);
  if (version >= 600)
    throw tooNew(`the format of Blender ${Math.floor(version / 100)}.${version % 100}`);
  if (digits) {
    const pointerBytes = pointers === '_' ? 4 : 8;
    const isLittle = order === 'v';
    return {
      version,
      length: 12,
      pointerBytes,
      isLittle,
      isLarge: false,
      headBytes: 16 + pointerBytes,
    };
  }
  if (length === '17' && layout === '01')
    return { version, length: 17, pointerBytes: 8, isLittle: true, isLarge: true, headBytes: 32 };
  if (text.length < 17 && 'BLENDER'.startsWith(text.slice(0, 7))) throw cutOff();
  throw /^BLENDER\d\d/.test(text)
    ? tooNew('a later format of Blender')
    : wrongFormat('Blender file');
}

export function pointerAt(data: Buffer, at: number, { pointerBytes }: Header): bigint {
  // Addresses are only compared, so their byte order does not matter.
  return pointerBytes === 8 ? data.readBigUInt64LE(at) : BigInt(data.readUInt32LE(at));
}

/** So few are copied faster one by one. */
const FEW_BYTES = 64;
const NO_VIEW = new DataView(new ArrayBuffer(0));

/** A cursor over the block headers. A scene has thousands of blocks, so one object is reused for all. */
export class BlockCursor {
  /** Its first four bytes, as one number. */
  code = 0;
  /** Where its data starts, after the head. */
  start: number;
  length = 0;
  private view: DataView = NO_VIEW;
  private viewStart = 0;
  /** The offset of the block's header in `view`. */
  private at = 0;

  constructor(
    private readonly bytes: Bytes,
    protected readonly header: Header,
    first = header.length,
  ) {
    this.start = first;
  }

  /** False at the end mark. */
  next(): boolean {
    const { headBytes, isLarge } = this.header;
    const head = this.start + this.length;
    if (head + headBytes > this.viewStart + this.view.byteLength) {
      const { buffer, byteOffset, length } = this.bytes.readFrom(head, headBytes);
      [this.view, this.viewStart] = [new DataView(buffer, byteOffset, length), head];
    }
    this.at = head - this.viewStart;
    const left = this.view.byteLength - this.at;
    this.code = left < 4 ? 0 : this.view.getUint32(this.at, true);
    // Old versions write a shorter head for the end.
    if (this.code === END) return false;
    if (left < headBytes) throw cutOff();
    this.start = head + headBytes;
    this.length = isLarge ? this.long(16) : this.int(4);
    if (this.code === 0 || this.code & 0x80808080 || this.length < 0)
      throw damaged(`its blocks are damaged at byte ${head}`);
    return true;
  }

  /** Goes on to the next block that is not plain data, or that is of a struct with a 1 in `wanted`. */
  nextOf(wanted: Uint8Array): boolean {
    while (this.next()) if (this.code !== DATA || wanted[this.struct] === 1) return true;
    return false;
  }

  /** The number of its struct in the DNA. */
  get struct(): number {
    return this.int(this.header.isLarge ? 4 : 8 + this.header.pointerBytes);
  }

  get count(): number {
    return this.header.isLarge ? this.long(24) : this.int(12 + this.header.pointerBytes);
  }

  /** Where it lay in Blender's memory, which is how other blocks point to it. */
  get address(): bigint {
    const at = this.at + 8;
    return this.header.pointerBytes === 8
      ? this.view.getBigUint64(at, true)
      : BigInt(this.view.getUint32(at, true));
  }

  /** One byte of its data. Undefined where that would take another read. */
  peek(offset: number): number | undefined {
    const at = this.at + this.header.headBytes + offset;
    return at < this.view.byteLength ? this.view.getUint8(at) : undefined;
  }

  /** A copy of the block's data. The block's getters are invalid afterwards. */
  data(): Buffer {
    this.view = NO_VIEW;
    return Buffer.from(readExactly(this.bytes, this.start, this.length));
  }

  /** A copy of the block's head and data. The block's getters are invalid afterwards. */
  protected whole(): Piece {
    const { headBytes } = this.header;
    // To read the head again could make a compressed stream start over.
    const head = new Uint8Array(
      this.view.buffer,
      this.view.byteOffset + this.at,
      headBytes,
    ).slice();
    this.view = NO_VIEW;
    const bytes = Buffer.concat([head, readExactly(this.bytes, this.start, this.length)]);
    return { start: this.start - headBytes, bytes };
  }

  /** The low or the high four bytes of its address. */
  addressHalf(isHigh: boolean): number {
    return isHigh && this.header.pointerBytes === 4
      ? 0
      : this.view.getUint32(this.at + (isHigh ? 12 : 8), true);
  }

  /** Copies a part of the block's data. The block's getters may be invalid afterwards. */
  copy(into: Buffer, to: number, from: number, end: number): void {
    const { view } = this;
    const at = this.at + this.header.headBytes;
    if (end - from <= FEW_BYTES && at + end <= view.byteLength)
      for (let byte = from; byte < end; byte++) into[to++] = view.getUint8(at + byte);
    else {
      this.view = NO_VIEW;
      readExactly(this.bytes, this.start + from, end - from).copy(into, to);
    }
  }

  private int(offset: number): number {
    return this.view.getInt32(this.at + offset, this.header.isLittle);
  }

  private long(offset: number): number {
    return this.view.getUint32(this.at + offset, true) + this.int(offset + 4) * 2 ** 32;
  }
}

/** How far from the end to look for the DNA. The first size is enough for all versions so far. */
const TAIL_BYTES = [160 * 1024, 2 ** 18];
/** The DNA's distance from the end of the last scene. It is the same for scenes of one Blender version. */
let lastTail = 0;
const MAX_DNA_BYTES = 2 ** 22;

/** The block that describes all structs. Blender writes it last, so it is looked for there first. */
export function dnaBytesOf(bytes: Bytes, header: Header): Buffer {
  for (const length of bytes.size === undefined ? [] : [lastTail, ...TAIL_BYTES]) {
    const from = Math.max(0, (bytes.size ?? 0) - length);
    const tail = bytes.read(from, length);
    const start = tail.indexOf('SDNANAME', 0, 'latin1');
    if (start < header.headBytes || tail.readUInt32LE(start - header.headBytes) !== DNA) continue;
    const block = new BlockCursor(bytes, header, from + start - header.headBytes);
    block.next();
    const after = bytes.read(block.start + block.length, 4).toString('latin1');
    if (after !== 'ENDB') continue;
    lastTail = (bytes.size ?? 0) - block.start + header.headBytes;
    return readExactly(bytes, block.start, block.length);
  }
  let dna: Buffer | undefined;
  for (const block = new BlockCursor(bytes, header); block.next();)
    if (block.code === DNA && block.length <= MAX_DNA_BYTES) dna = block.data();
  if (dna) return dna;
  throw damaged('it does not describe its own data');
}
