import type { OnPiece } from '../../bytes/excerpt';
import { BlockCursor, DATA, DNA, END } from './blocks';
import type { BlendFile } from './held';

/** Keeps each block whose data is asked for, within its datablock. Those are a .blend of their own. */
export class ExcerptCursor extends BlockCursor {
  /** The block that starts the current datablock, until it is kept. */
  private opening?: { code: number; start: number };

  constructor(
    private readonly file: BlendFile,
    private readonly keep: OnPiece,
  ) {
    super(file.bytes, file.header);
    keep({ start: 0, bytes: Buffer.from(file.bytes.read(0, file.header.length)) });
  }

  override next(): boolean {
    if (!super.next()) return this.end();
    if (this.code !== DATA) this.opening = { code: this.code, start: this.start };
    return true;
  }

  override data(): Buffer {
    const { opening } = this;
    if (opening && opening.start !== this.start) this.keepHead(opening.code);
    this.opening = undefined;
    const piece = this.whole();
    this.keep(piece);
    return piece.bytes.subarray(this.header.headBytes);
  }

  private end(): false {
    const { bytes } = this.file.dna;
    this.keepHead(DNA, bytes.length);
    // Not a copy, since all scenes of one version share it.
    this.keep({ start: 0, bytes });
    this.keepHead(END);
    return false;
  }

  /** A head with no address and no struct. It is never edited, so it needs no place. */
  private keepHead(code: number, length = 0): void {
    const { headBytes, isLarge, isLittle } = this.header;
    const bytes = Buffer.alloc(headBytes);
    bytes.writeUInt32LE(code);
    bytes[isLittle ? 'writeUInt32LE' : 'writeUInt32BE'](length, isLarge ? 16 : 4);
    this.keep({ start: 0, bytes });
  }
}
